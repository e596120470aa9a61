// One cell as a number, perhaps with a unit. A cell is read both ways, with a decimal point and
// with a decimal comma; its column then decides between the two.
import type { Cell } from "./grid.js";
import { type Counting, scale, unitAfterNumber } from "./units.js";

export interface Quantity {
  /** In seconds or bytes if there is such a unit. NaN if the cell cannot be read this way. */
  readonly point: number;
  readonly comma: number;
  /** The kind of unit, if there is one. */
  readonly kind?: string;
  /** Written as 1:30 and read as minutes and seconds, though it may be hours and minutes. */
  readonly shortClock?: boolean;
}

const COULD_START = /^['+\-−.,\d$€£¥₹０-９]|^P[T\d]/;
const WITH_POINT =
  /^(?:\d*|[1-9]\d{0,2}([,' _])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?(?:e[+-]?\d+)?$/i;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.' _])\d{3}(?:\1\d{3})*)(?:,\d+)?(?:e[+-]?\d+)?$/i;
const CLOCK =
  /^(?:(\d+)(?:-|\.| ?d | days?,? ))?(?:(\d+):)?(\d+):([0-5]\d)(?:[.,](\d+))?(?: ?(h|min))?$/;
const ISO_DURATION = /^P(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
const TERM = /([.,]?\d(?:[\d.,'_ ]*\d)?(?:[eE][+-]?\d+)?) ?([\p{L}%$€£¥₹]+)\.?(?:,? )?/uy;
const LONGEST = 400;

function number(text: string): Quantity | null {
  const point = WITH_POINT.test(text) ? Number(text.replace(/[,' _]/g, "")) : NaN;
  const comma = WITH_COMMA.test(text) ? Number(text.replace(/[.' _]/g, "").replace(",", ".")) : NaN;
  return text === "" || (Number.isNaN(point) && Number.isNaN(comma)) ? null : { point, comma };
}

function seconds(parts: readonly (string | undefined)[], shortClock: boolean): Quantity | null {
  const [days, hours, minutes, rest] = parts.map((part) => Number(part ?? 0));
  const value = Number((((days * 24 + hours) * 60 + minutes) * 60 + rest).toPrecision(15));
  return Number.isNaN(value) ? null : { point: value, comma: value, kind: "seconds", shortClock };
}

function clock(text: string): Quantity | null {
  const iso = /\d/.test(text) ? ISO_DURATION.exec(text) : null;
  if (iso !== null) return seconds(iso.slice(1), false);
  const match = CLOCK.exec(text);
  if (match === null) return null;
  const [days, hours, minutes, rest, fraction, unit] = match.slice(1) as (string | undefined)[];
  if (hours === undefined ? days !== undefined : Number(minutes) > 59) return null;
  const last = `${rest}.${fraction ?? 0}`;
  if (hours === undefined && unit === "h") return seconds([days, minutes, last, "0"], false);
  return seconds([days, hours, minutes, last], (hours ?? fraction ?? unit) === undefined);
}

/** "1.5 GiB", or a duration in falling units such as "1h 2m 3s". */
function withUnits(text: string, counting: Counting): Quantity | null {
  let sum: Quantity = { point: 0, comma: 0 };
  let previous = Infinity;
  for (TERM.lastIndex = 0; TERM.lastIndex < text.length;) {
    const term = TERM.exec(text);
    const value = term && number(term[1]);
    const unit = term && unitAfterNumber(term[2], counting);
    if (!value || !unit || unit.factor >= previous) return null;
    if (sum.kind !== undefined && (sum.kind !== "seconds" || unit.kind !== "seconds")) return null;
    previous = unit.factor;
    sum = {
      point: scale(sum.point / unit.factor + value.point, unit.factor),
      comma: scale(sum.comma / unit.factor + value.comma, unit.factor),
      kind: unit.kind,
    };
  }
  return sum.kind === undefined || (Number.isNaN(sum.point) && Number.isNaN(sum.comma))
    ? null
    : sum;
}

/** Null if the cell is no number. */
export function parseQuantity(cell: Cell, counting: Counting = "usual"): Quantity | null {
  if (typeof cell === "number") return { point: cell, comma: cell };
  if (cell.length > LONGEST || !COULD_START.test(cell)) return null;
  const signed = cell
    .replace(/[\u00a0\u2007\u2009\u200a\u202f]/g, " ")
    .replace(/[０-９．，]/g, (c) => c.normalize("NFKC"))
    .replaceAll("’", "'")
    .replace(/^'/, "")
    .replace(/^([-−]?)([$€£¥₹]) ?(.*)/, "$1$3$2");
  const text = signed.replace(/^[-−+]/, "");
  const quantity = number(text) ?? clock(text) ?? withUnits(text, counting);
  if (quantity === null || !/^[-−]/.test(signed)) return quantity;
  return { ...quantity, point: -quantity.point, comma: -quantity.comma };
}

export function isQuantity(cell: Cell): boolean {
  return typeof cell === "number" || /^\d+$/.test(cell) || parseQuantity(cell) !== null;
}
