// What the header and the first cells tell of each column.
import { quote } from "@evenkeel/core/internal";
import { type Role, roleOf, titleWords } from "../../cells/column-names.js";
import { type Cell, type Grid, SAMPLE_ROWS } from "../../cells/grid.js";
import type { Header } from "../../cells/header.js";
import { isQuantity } from "../../cells/quantity.js";
import type { Context } from "../../context.js";
import { listed } from "./find-column.js";

export interface Column {
  readonly index: number;
  /** Its title, or its position from 1. */
  readonly label: string | number;
  readonly role: Role | undefined;
  /** The first cells below the header that are not empty. */
  readonly sample: readonly Cell[];
  readonly numeric: boolean;
}

export function describeColumns(grid: Grid, { titles, start }: Header): Column[] {
  return grid.columns.map((cells, index) => {
    const sample = cells.slice(start, start + SAMPLE_ROWS).filter((cell) => cell !== "");
    const numeric = sample.length > 0 && sample.filter(isQuantity).length * 2 >= sample.length;
    return {
      index,
      label: titles[index] || index + 1,
      role: roleOf(titles[index]),
      sample,
      numeric,
    };
  });
}

export function allDifferent({ sample }: Column): boolean {
  return new Set(sample).size === sample.length;
}

/** Whether the column only counts the rows. Under a title of its own, it takes three to tell. */
export function countsRows(column: Column, used: readonly Column[]): boolean {
  if (column.role === "counter") return allDifferent(column);
  const numbers = column.sample.filter(isQuantity).map(Number);
  const enough = numbers.length >= (typeof column.label === "number" ? 2 : 3);
  const inStep = numbers.every((number, i) => number === numbers[0] + i);
  return column === used[0] && enough && numbers[0] <= 1 && inStep;
}

export function couldEachBe(candidates: readonly Column[], what: string, context: Context): Error {
  const likely = candidates.find((c) => titleWords(c.label).some((word) => roleOf(word) === what));
  const { label, index } = likely ?? candidates[0];
  const others = candidates.filter((c) => c.index !== index);
  const example = `--${what}-column ${quote(others.some((c) => c.label === label) ? index + 1 : label)}`;
  const message = `the columns ${listed(candidates.map((column) => column.label))} could each be the ${what}s; choose one, as in ${example}`;
  return context.error("AMBIGUOUS_INPUT", null, message);
}
