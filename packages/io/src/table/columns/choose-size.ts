// The column of sizes: by header, else by content. Two that could equally be it are an error.
import { quote } from "@evenkeel/core/internal";
import { isCalled, titleWords } from "../../cells/column-names.js";
import type { Cell, Grid } from "../../cells/grid.js";
import { isQuantity, parseQuantity } from "../../cells/quantity.js";
import type { Context } from "../../context.js";
import { allDifferent, type Column, couldEachBe, countsRows } from "./column.js";

/** Seconds since 1970, or finer parts of them, in the years 2001 to 2039; or a date as 20240314. */
function isMoment(cell: Cell): boolean {
  return /^(?:1\d|2[01])\d{8}(?:\d{3}){0,3}(?:\.\d+)?$|^(?:19|20)\d\d[01]\d[0-3]\d$/.test(
    String(cell),
  );
}

/** Numbers that say which or when, and not how much. */
function notAmounts({ label, sample }: Column): "ids" | "points in time" | undefined {
  const words = titleWords(label).join(" ");
  if (/(?:^| )(?:id|p?pid|uid|gid)$|^(?!total ).+ (?:no|nr|number)$/.test(words)) return "ids";
  if (/ at$|(?:^| )(?:time ?stamp|ts|[acm]time)$/.test(words)) return "points in time";
  const mayBeWhen =
    /time|date|epoch|creat|updat|modif|start|end|finish|stamp|when|day|zeit|datum/.test(words);
  // A run time in nanoseconds looks the same.
  const isLength = /run|wall|cpu|elapsed|exec|process|(?:^| )(?:ns|nano)/.test(words);
  return mayBeWhen && !isLength && sample.length > 0 && sample.every(isMoment)
    ? "points in time"
    : undefined;
}

export function sizeCandidates(
  open: readonly Column[],
  used: readonly Column[],
  grid: Grid,
): Column[] {
  const free = open.filter((column) => notAmounts(column) === undefined);
  const titled = free.filter(({ role }) => role === "size");
  const own = titled.filter(({ label }) => isCalled(label, "size"));
  if (own.length === 1 && used.some(({ label }) => isCalled(label, "id"))) return own;
  const numeric = titled.filter((column) => column.numeric);
  if (titled.length > 0) return numeric.length > 0 ? numeric : titled;

  let candidates = free.filter(
    (column) =>
      column.numeric &&
      (column.role === undefined || (column.role === "counter" && !allDifferent(column))),
  );
  const prefer = (test: (column: Column) => boolean): void => {
    if (candidates.some(test)) candidates = candidates.filter(test);
  };
  // An untitled first column beside titled ones is the index of a data frame.
  if (used.some(({ label }) => typeof label === "string")) {
    prefer((column) => column !== used[0] || typeof column.label === "string");
  }
  prefer((column) => !countsRows(column, used));
  if (used.length === 2 && used.every(({ label }) => typeof label === "number")) {
    // Of a bare pair, the column that looks more like amounts. Only du and wc put those first.
    const placed = (column: Column): boolean =>
      column === used[1] || grid.delimiter === "\t" || grid.delimiter === " ";
    const hasUnit = (cell: Cell): boolean => parseQuantity(cell)?.kind !== undefined;
    for (const test of [
      (c: Column) => c.sample.every(isQuantity),
      (c: Column) => c.sample.some(hasUnit),
    ]) {
      if (candidates.filter(test).every(placed)) prefer(test);
    }
    prefer(({ sample }) => !sample.some((cell) => /^0\d+$/.test(String(cell))));
    if (grid.isJson) prefer(({ sample }) => sample.every((cell) => typeof cell === "number"));
  }
  return candidates;
}

export function chooseSize(
  free: readonly Column[],
  used: readonly Column[],
  grid: Grid,
  context: Context,
): Column {
  const candidates = sizeCandidates(free, used, grid);
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) throw couldEachBe(candidates, "size", context);
  const other = free.find((column) => column.numeric && column.role !== "id" && notAmounts(column));
  if (other !== undefined) {
    const cause = `${quote(other.label)} seems to hold ${notAmounts(other)}`;
    const message = `found no sizes, since ${cause}; give each job a size, or use --size-column`;
    throw context.error("INVALID_INPUT", null, message);
  }
  // Reading a column with few numbers leads to an error that names a line and its cell.
  const partly = free.findLast(({ role, sample }) => role === undefined && sample.some(isQuantity));
  if (partly !== undefined) return partly;
  const start = quote(grid.row(0).join(grid.delimiter ?? " "));
  const message = `found no sizes in ${start} or below it; give each job a number, or use --size-column`;
  throw context.error("INVALID_INPUT", grid.lines[0], message);
}
