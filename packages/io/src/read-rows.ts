// A table of named rows that need have no sizes, as a file of machines is.
import { roleOf } from "./cells/column-names.js";
import { type Cell, type Grid, SAMPLE_ROWS } from "./cells/grid.js";
import { findHeader, type Header, isComment } from "./cells/header.js";
import { isQuantity, parseQuantity } from "./cells/quantity.js";
import { Context } from "./context.js";
import { readDelimited, sampleRows } from "./formats/delimited.js";
import { recognise } from "./formats/recognise.js";
import { readTextTable } from "./formats/text-table.js";
import { gridOf } from "./read-jobs.js";
import { type Column, describeColumns } from "./table/columns/column.js";
import { GridTable } from "./table/file-table.js";
import { idReader } from "./table/layout.js";
import { dropTotals } from "./table/totals.js";
import type { FileTable, Reading, ReadOptions } from "./types.js";

export interface RowFile extends Pick<Reading, "warnings"> {
  /** In words for people, such as "CSV". */
  readonly format: string;
  /** One for each row, and they may repeat. Absent if no column holds names. */
  readonly names?: string[];
  readonly table: FileTable;
}

type IsTitle = (cell: Cell) => boolean;

/** With no numbers to go by, it takes a known header, or a separator on each line, to make a table. */
function textGrid(text: string, isTitle: IsTitle, context: Context): Grid {
  const sample = text.slice(0, 1 << 16);
  const grid = readTextTable(text, context);
  const titled = (cells: readonly Cell[]): boolean => cells.length > 1 && cells.some(isTitle);
  if (grid.columns.length > 1 && (grid.delimiter !== " " || topRows(grid).some(titled)))
    return grid;
  for (const delimiter of ["\t", ";", ",", "|"]) {
    const rows = sampleRows(sample, delimiter).filter((cells) => cells.join("") !== "");
    const everywhere = rows.length > 0 && rows.every((cells) => cells.length > 1);
    const isNumber = (cells: string[]): boolean => isQuantity(cells.join(delimiter));
    if (rows.some(titled) || (everywhere && !rows.every(isNumber)))
      return readDelimited(text, delimiter, context);
  }
  if (grid.columns.length > 1 || grid.height === 0) return grid;
  const words = String(grid.columns[0][0]).split(/\s+/);
  // "build server" is a name, but "box zone" is a header.
  const isField = (word: string): boolean => isTitle(word) && roleOf(word) === undefined;
  const spaced = words.length > 1 && (words.every(isTitle) || words.some(isField));
  return spaced
    ? readDelimited(text.replace(/^ +/gm, "").replace(/ +/g, "\t"), "\t", context)
    : grid;
}

function topRows(grid: Grid): Cell[][] {
  return Array.from({ length: Math.min(grid.height, SAMPLE_ROWS) }, (_, row) => grid.row(row));
}

/** The first row with the most known titles, above any number. */
function headerOf(grid: Grid, isTitle: IsTitle, context: Context): Header {
  if (grid.header !== undefined) return findHeader(grid, context);
  const rows = topRows(grid);
  const data = rows.findIndex((cells) => cells.some(isQuantity));
  const top = rows.findIndex((cells) => !isComment(cells[0]));
  const above = rows.slice(0, grid.columns.length === 1 ? top + 1 : data < 0 ? undefined : data);
  const known = above.map((cells) => cells.filter(isTitle).length);
  const row = known.findIndex((count) => count > 0 && count === Math.max(...known));
  const found = data > 0 && grid.columns.length > 1 ? findHeader(grid, context) : undefined;
  if (found && found.row >= 0 && (row < 0 || row === found.row)) return found;
  return {
    row,
    titles: row < 0 ? grid.columns.map(() => "") : rows[row].map(String),
    start: row + 1,
  };
}

function chooseName(used: readonly Column[], isField: IsTitle): Column | undefined {
  const free = used.filter(({ label }) => !isField(label));
  const [titled] = ["name", "id", "machine"]
    .flatMap((role) => free.filter((column) => column.role === role))
    // Under "gpu", numbers are more likely a count than names.
    .filter((column) => column.role !== "machine" || !column.numeric || column === used[0]);
  const leads = free[0] === used[0] && used.length > 1;
  return titled ?? free.find(({ numeric }) => !numeric) ?? (leads ? free[0] : undefined);
}

/** `isField` tells the headers that the caller knows, such as "zone". None of them holds the names. */
export function readRows(
  input: Uint8Array | string,
  options: ReadOptions,
  isField: (title: string) => boolean,
): RowFile {
  const context = new Context(options);
  const known: IsTitle = (cell) => typeof cell === "string" && isField(cell);
  const isTitle: IsTitle = (cell) =>
    known(cell) || ["id", "name", "machine", "size"].includes(roleOf(cell) ?? "");
  const content = recognise(input, context);
  const grid =
    content.kind === "text" ? textGrid(content.text, isTitle, context) : gridOf(content, context);
  const header = headerOf(grid, isTitle, context);
  const used = describeColumns(grid, header).filter(
    ({ sample, role }) => sample.length > 0 || role === "name",
  );
  const name = chooseName(used, known);

  const amounts = used.find((column) => column.numeric && column !== name);
  const sizes = Float64Array.from(grid.lines, (_, row) =>
    row < header.start || (!grid.isJson && isComment(grid.columns[0][row]))
      ? NaN
      : (amounts && parseQuantity(grid.columns[amounts.index][row])?.point) || 0,
  );
  if (name && amounts) dropTotals({ grid, sizes, size: amounts.index, id: name.index }, context);
  const rows = Int32Array.from(sizes.keys()).filter((row) => !Number.isNaN(sizes[row]));
  const nameAt = name && idReader(grid, [name], false, context);
  const names =
    nameAt &&
    Array.from(rows, (row) => {
      const found = nameAt(row);
      if (found !== undefined) return found;
      throw context.error(
        "INVALID_ID",
        grid.lines[row],
        "the name is missing; give one, or remove the row",
      );
    });
  const table = new GridTable(grid, header, rows, { id: name ? [name.index] : [] }, context);
  return { format: grid.format, ...(names && { names }), table, warnings: context.warnings };
}
