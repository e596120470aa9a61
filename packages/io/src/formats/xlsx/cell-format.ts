// A workbook stores times, dates, "25%", "3 kg" and "JOB-007" as plain numbers. Only the cell's
// format tells them apart (ECMA-376, Part 1, 18.8.30 and 18.8.31). Digits are never rounded away.
import type { Cell } from "../../cells/grid.js";
import { parseQuantity } from "../../cells/quantity.js";
import { scale } from "../../cells/units.js";

export type CellFormat =
  | { readonly kind: "number" | "time" | "date" }
  | { readonly kind: "amount"; readonly unit: string; readonly factor: number }
  /** Literal text, with "0" or "#" in place of each digit. */
  | { readonly kind: "name"; readonly tokens: readonly Token[] };

interface Token {
  readonly text: string;
  readonly literal: boolean;
}

export const PLAIN: CellFormat = { kind: "number" };

const TOKEN =
  /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|(general|[0#?.,%;@]|e[+-])|(.)/gi;
const CURRENCY = /\p{Sc}|^(?:[A-Z]{3}|kr|zł|kč|ft|fr|rs|rp|ca)\.? $/iu;

/** The section for positive numbers, without colours and padding. */
function tokensOf(code: string): Token[] {
  const tokens: Token[] = [];
  for (const [, quoted, escaped, currency, symbol, bare] of code.matchAll(TOKEN)) {
    if (symbol === ";") break;
    const text = quoted ?? escaped ?? currency ?? symbol ?? bare;
    if (text)
      tokens.push({
        text: text.replace(/^general$/i, symbol ? "#" : "$&"),
        literal: symbol === undefined,
      });
  }
  return tokens;
}

function numberFormat(code: string): CellFormat {
  const tokens = tokensOf(code);
  const joined = (some: readonly Token[]): string => some.map(({ text }) => text).join("");
  const symbols = joined(tokens.filter(({ literal }) => !literal));
  // A comma after the last digit shows thousands, and a condition picks a unit by the value.
  if (!/[0#?]/.test(symbols) || /,(?![,0#?]*[0#?])/.test(symbols) || /\[[<>=]/.test(code))
    return PLAIN;
  if (symbols.includes("%")) return { kind: "amount", unit: "%", factor: 100 };
  const before = joined(
    tokens.slice(
      0,
      tokens.findIndex(({ literal }) => !literal),
    ),
  );
  const unit = joined(tokens.filter(({ literal }) => literal)).trim();
  // A lone m, K or B may mean many things.
  const isUnit =
    /^(?:[^\d\s]{2,}|[hsdg%\p{Sc}])$/u.test(unit) && parseQuantity(`1 ${unit}`)?.kind !== undefined;
  if (isUnit && !/\p{L}$/u.test(before)) return { kind: "amount", unit, factor: 1 };
  const hasPrefix = /[\p{L}#]/u.test(before) && !CURRENCY.test(before);
  const isName = /^[0#]+$/.test(symbols) && (hasPrefix || symbols.startsWith("00"));
  return isName ? { kind: "name", tokens } : PLAIN;
}

/** By the format's code if the workbook spells it out, else by its built-in number. */
export function cellFormat(id: number, code: string | undefined): CellFormat {
  const within = (low: number, high: number): boolean => id >= low && id <= high;
  if (code === undefined) {
    if (within(9, 10)) return numberFormat("0%");
    if (within(18, 21) || within(32, 33) || within(45, 47)) return { kind: "time" };
    return within(14, 22) || within(27, 36) || within(50, 58) ? { kind: "date" } : PLAIN;
  }
  const letters = code
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "");
  if (/y|mmm/i.test(letters)) return { kind: "date" };
  if (/[hs]|\[m/i.test(letters)) return { kind: /d.m|m.d/i.test(letters) ? "date" : "time" };
  return /[dm]/i.test(letters) ? { kind: "date" } : numberFormat(code.slice(0, 255));
}

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

/** As h:mm:ss, rounded to a microsecond, since a fraction of a day is never exact. */
function clock(days: number): string {
  const micros = Math.round(Math.abs(days) * 86_400e6);
  const seconds = Math.floor(micros / 1e6);
  const fraction = micros % 1e6 === 0 ? "" : `.${String(micros % 1e6).padStart(6, "0")}`;
  const rest = `${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
  return `${days < 0 ? "-" : ""}${Math.floor(seconds / 3600)}:${rest}${fraction}`;
}

let calendar: Intl.DateTimeFormat | undefined;

/** As 2024-03-01. Day 25,569 of a workbook is the first of 1970. */
function date(days: number): string {
  const digits = { year: "numeric", month: "2-digit", day: "2-digit" } as const;
  calendar ??= new Intl.DateTimeFormat("en-US", { ...digits, timeZone: "UTC" });
  const [month, day, year] = calendar.format((Math.floor(days) - 25_569) * 86_400e3).split("/");
  return `${year}-${month}-${day}${Number.isInteger(days) ? "" : ` ${clock(days % 1)}`}`;
}

/** Digits fill their places from the right, and the first place takes all that are left. */
function name(value: number, tokens: readonly Token[]): string {
  const digits = [...String(value)];
  const first = tokens.findIndex(({ literal }) => !literal);
  return tokens.reduceRight((rest, { text, literal }, i) => {
    if (literal) return text + rest;
    return (digits.splice(i === first ? 0 : -1).join("") || text.replace("#", "")) + rest;
  }, "");
}

/** How the numbers of a workbook are to be put into text. */
export interface Conventions {
  readonly from1904: boolean;
  readonly decimalMark: "." | ",";
}

export function formatCell(
  value: number,
  format: CellFormat,
  { from1904, decimalMark }: Conventions,
): Cell {
  if (format.kind === "time") return clock(value);
  if (format.kind === "date")
    return value >= 0 && value < 3e6 ? date(value + (from1904 ? 1462 : 0)) : "#DATE";
  if (format.kind === "amount") {
    // A fourth decimal keeps 1.234 from being taken for thousands.
    const digits = String(scale(value, format.factor)).replace(/\.\d{3}$/, "$&0");
    return `${digits.replace(".", decimalMark)}${format.unit === "%" ? "" : " "}${format.unit}`;
  }
  const isName = format.kind === "name" && Number.isSafeInteger(value) && value >= 0;
  return isName ? name(value, format.tokens).trim() : value;
}
