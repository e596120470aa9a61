// A workbook stores times, dates and "007" as plain numbers. Only the cell's format tells them apart.
import type { Cell } from "../../cells/grid.js";

/** "time", "date", or the fewest digits to show. */
export type CellFormat = "time" | "date" | number;

/** By the format's code if the workbook spells it out, else by its built-in number. */
export function cellFormat(id: number, code: string | undefined): CellFormat {
  const within = (low: number, high: number): boolean => id >= low && id <= high;
  if (code === undefined) {
    if (within(18, 21) || within(32, 33) || within(45, 47)) return "time";
    return within(14, 22) || within(27, 36) || within(50, 58) ? "date" : 0;
  }
  const letters = code
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "");
  if (/y|mmm/i.test(letters)) return "date";
  if (/[hs]|\[m/i.test(letters)) return /d.m|m.d/i.test(letters) ? "date" : "time";
  if (/[dm]/i.test(letters)) return "date";
  return /^0+$/.test(letters) ? letters.length : 0;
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

export function formatCell(value: number, format: CellFormat, from1904: boolean): Cell {
  if (format === "time") return clock(value);
  if (format === "date")
    return value >= 0 && value < 3e6 ? date(value + (from1904 ? 1462 : 0)) : "#DATE";
  const pads = format > 1 && Number.isSafeInteger(value) && value >= 0;
  return pads ? String(value).padStart(format, "0") : value;
}
