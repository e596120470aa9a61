// Rows of results as an aligned table or as CSV.
import { printable } from "@evenkeel/core/internal";
import { csvCell } from "../text/csv-cell.js";
import { formatNumbers } from "./number-format.js";
import { pad, textWidth } from "./text-width.js";

export type Value = string | number | boolean | null | undefined;
export type Row = readonly Value[];

export interface RowsOptions {
  /** Makes the header bold. */
  readonly colour?: boolean;
  /** For each column. By default, those with numbers are aligned right. */
  readonly align?: readonly ("left" | "right" | undefined)[];
}

const STYLES = { bold: 1, dim: 2, green: 32, yellow: 33, cyan: 36 };

export function paint(
  text: string,
  style: "bold" | "dim" | "green" | "yellow" | "cyan",
  colour: boolean | undefined,
): string {
  return colour && text !== "" ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** The header and the rows as printable lines of one width. */
export function alignRows(
  header: readonly string[],
  rows: readonly Row[],
  align: RowsOptions["align"] = [],
): string[] {
  const columns = header.map((title, column) => {
    const values = rows.map((row) => row[column]);
    const numbers = formatNumbers(values.filter((value) => typeof value === "number"));
    let next = 0;
    const cells = [title, ...values].map((value) =>
      typeof value === "number" ? numbers[next++] : printable(String(value ?? "")),
    );
    const width = cells.reduce((widest, cell) => Math.max(widest, textWidth(cell)), 0);
    return cells.map((cell) => pad(cell, width, align[column] ?? (next > 0 ? "right" : "left")));
  });
  return [header, ...rows].map((_, row) => columns.map((cells) => cells[row]).join("  "));
}

/** An aligned table. Every line ends with a line feed. */
export function rowsToTable(
  header: readonly string[],
  rows: readonly Row[],
  options: RowsOptions = {},
): string {
  const lines = alignRows(header, rows, options.align).map((line) => line.trimEnd());
  lines[0] = paint(lines[0], "bold", options.colour);
  return `${lines.join("\n")}\n`;
}

/** One line of CSV, with its line feed. Numbers keep all their digits, and text stays text. */
export function csvLine(row: Row): string {
  const cell = (value: Value): string =>
    typeof value === "string" && value !== "" ? csvCell(value) : String(value ?? "");
  return `${row.map(cell).join(",")}\n`;
}

export function rowsToCsv(header: readonly string[], rows: readonly Row[]): string {
  return csvLine(header) + rows.map(csvLine).join("");
}
