// A grid whose header and columns are known, and the ways to read its cells.
import { quote } from "@evenkeel/core/internal";
import type { Cell, Grid } from "../cells/grid.js";
import type { Header } from "../cells/header.js";
import { isQuantity } from "../cells/quantity.js";
import type { Context } from "../context.js";
import { unescapeCell } from "../text/csv-cell.js";
import { textOf } from "../text/parse-json.js";
import type { Columns } from "./columns/choose-columns.js";
import type { Column } from "./columns/column.js";

/** A grid, and what is known of its rows and columns. */
export interface Layout {
  readonly grid: Grid;
  readonly header: Header;
  readonly columns: Columns;
  readonly context: Context;
}

export function cellAt({ grid }: Layout, column: Column | undefined, row: number): Cell {
  return column === undefined ? "" : grid.columns[column.index][row];
}

export function shown({ grid }: Layout, row: number): string {
  const filled = grid.row(row).filter((cell) => cell !== "");
  return quote(filled.join(grid.delimiter || " "));
}

/** An id, a class or a machine name. */
export function nameIn(
  cell: Cell,
  grid: Grid,
  row: number,
  isPlan: boolean,
  context: Context,
): string {
  if (typeof cell === "number") return textOf(cell, "the id", grid.lines[row], context);
  const first = cell.charCodeAt(0);
  if (first === 39 && isPlan && !grid.isJson) return unescapeCell(cell);
  // Exports write ="007" to keep a spreadsheet from dropping the zeros.
  return first === 61 && grid.delimiter && /^="[^"]+"$/.test(cell) ? cell.slice(2, -1) : cell;
}

export function labelOf(layout: Layout, row: number): string {
  const id = cellAt(layout, layout.columns.id, row);
  const isText = (cell: Cell): boolean => cell !== "" && !isQuantity(cell);
  return String(id !== "" ? id : (layout.grid.row(row).find(isText) ?? ""));
}

/** The ids in these columns, joined with slashes. Undefined for a row where all are empty. */
export function idReader(
  grid: Grid,
  parts: readonly Column[],
  isPlan: boolean,
  context: Context,
): (row: number) => string | undefined {
  const columns = parts.map(({ index }) => grid.columns[index]);
  const [cells] = columns;
  if (columns.length === 1) {
    return (row) =>
      cells[row] === "" ? undefined : nameIn(cells[row], grid, row, isPlan, context);
  }
  return (row) =>
    columns.every((part) => part[row] === "")
      ? undefined
      : columns.map((part) => nameIn(part[row], grid, row, isPlan, context)).join("/");
}
