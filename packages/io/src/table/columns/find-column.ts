// The columns that an option names: by header, or by position from 1.
import { quote } from "@evenkeel/core/internal";
import { isCalled } from "../../cells/column-names.js";
import type { Context } from "../../context.js";

type Wanted = string | number;

/** What a column is called: its title, or its position from 1. */
function labelsOf(titles: readonly string[]): Wanted[] {
  return titles.map((title, index) => title || index + 1);
}

export function listed(labels: readonly Wanted[]): string {
  return labels.slice(0, 12).map(quote).join(", ") + (labels.length > 12 ? ", …" : "");
}

/** -1 if there is none. */
export function lookUp(
  titles: readonly string[],
  wanted: Wanted,
  flag: string,
  context: Context,
): number {
  const titled = [...titles.keys()].filter((i) => titles[i] !== "" && isCalled(titles[i], wanted));
  const exact = titled.length > 1 ? titled.filter((i) => titles[i] === wanted) : titled;
  if (exact.length === 1) return exact[0];
  if (titled.length > 1) {
    const positions = titled.map((index) => index + 1).join(" or ");
    const message = `several columns are called ${quote(wanted)}; use ${flag} ${positions}`;
    throw context.error("AMBIGUOUS_INPUT", null, message);
  }
  return /^\d+$/.test(String(wanted)) && Number(wanted) <= titles.length ? Number(wanted) - 1 : -1;
}

export function findColumn(
  titles: readonly string[],
  wanted: Wanted,
  flag: string,
  context: Context,
): number {
  const index = lookUp(titles, wanted, flag, context);
  if (index >= 0) return index;
  const message = `there is no column ${quote(wanted)}; give ${flag} one of ${listed(labelsOf(titles))}`;
  throw context.error("INVALID_OPTION", null, message);
}

/** A value that matches a header whole is that column. Only otherwise is it split at commas. */
export function findColumns(
  titles: readonly string[],
  wanted: Wanted,
  flag: string,
  context: Context,
): number[] {
  const whole = lookUp(titles, wanted, flag, context);
  if (whole >= 0) return [whole];
  const parts =
    typeof wanted === "string" ? wanted.split(",").map((part) => part.trim()) : [wanted];
  return parts.map((part) => findColumn(titles, part, flag, context));
}
