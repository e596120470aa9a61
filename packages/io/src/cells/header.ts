// Finds the header of a table, under any title rows: a row without numbers that has a label above
// a column of numbers. Of several such rows, the one with the best-known names is taken.
import { isAmong, isCalled, roleOf } from "./column-names.js";
import type { Context } from "../context.js";
import { type Cell, type Grid, SAMPLE_ROWS } from "./grid.js";
import { isQuantity } from "./quantity.js";
import { unitNamed } from "./units.js";

export interface Header {
  /** -1 if there is none. */
  readonly row: number;
  /** "" for a column without one. */
  readonly titles: readonly string[];
  /** The first row of jobs. */
  readonly start: number;
}

/** What stands where a size is missing or mistyped. It must give an error, not become a header. */
const NO_LABEL =
  /^(?:[-+−.]?\d|[-–—?]*$|#\w|=|(?:[-+]?inf(?:inity)?|nan|n\/?a|null|none|tbd|unknown)$)/i;

export function isComment(cell: Cell): boolean {
  return typeof cell === "string" && /^(?:#+|\/\/)(?:\s|$)/.test(cell);
}

function filled(cells: readonly Cell[]): number {
  return cells.filter((cell) => cell !== "").length;
}

/** Which cells are numbers. Years are titles beside "name", or if the option names one of them. */
function numbersIn(cells: readonly Cell[], { options }: Context): boolean[] {
  const isYear = (cell: Cell): boolean => /^(?:19|20)\d\d$/.test(String(cell));
  const titled = cells.some(
    (cell) =>
      /^(?:id|name)$/i.test(String(cell)) || (isYear(cell) && isCalled(cell, options.sizeColumn)),
  );
  return cells.map((cell) => isQuantity(cell) && !(titled && isYear(cell)));
}

function knownNames(cells: readonly Cell[], { options }: Context): number {
  const roles = cells.map(roleOf);
  const size = roles.includes("size") || cells.some((cell) => isCalled(cell, options.sizeColumn));
  const id =
    roles.some((role) => role === "id" || role === "name") ||
    cells.some((cell) => isAmong(cell, options.idColumn));
  return (size ? 2 : 0) + (id ? 1 : 0);
}

function headerRow(grid: Grid, rows: readonly Cell[][], context: Context): [number, number] {
  const numbers = rows.map((cells) => numbersIn(cells, context));
  const firstData = numbers.findIndex((row) => row.includes(true));
  const lastNumber = grid.columns.map((_, column) => numbers.findLastIndex((row) => row[column]));
  let best = -1;
  let bestKnown = -1;
  for (const [row, cells] of rows.entries()) {
    if (numbers[row].includes(true)) continue;
    const known = knownNames(cells, context);
    const labels = cells.some(
      (cell, i) => lastNumber[i] > row && (isQuantity(cell) || !NO_LABEL.test(String(cell))),
    );
    const next = numbers.findIndex((found, i) => i > row && found.includes(true));
    const wide = next >= 0 && filled(cells) >= Math.min(filled(rows[next]), 2);
    const early = firstData < 0 || row < firstData;
    const setApart = row > 0 && grid.lines[row] > grid.lines[row - 1] + 1;
    const fits = early
      ? known === 3 ||
        (firstData < 0 ? known > 0 : labels && (wide || (known > 1 && next === row + 1)))
      : labels && wide && (known > 1 || (known > 0 && setApart));
    if (fits && (known > bestKnown || (known === bestKnown && early && known < 3))) {
      [best, bestKnown] = [row, known];
    }
  }
  return [best, best < 0 ? Math.max(firstData, 0) : best + 1];
}

/** A second row of the header, with cells such as "[ms]" and "-". */
function isUnitsRow(cells: readonly Cell[], titles: readonly string[]): boolean {
  const isBlank = (cell: Cell): boolean => /^[-–—]?$/.test(String(cell));
  const isUnit = (cell: Cell): boolean =>
    unitNamed(String(cell).replace(/[()[\]]/g, "")) !== undefined;
  const isId = (i: number): boolean =>
    i === 0 || roleOf(titles[i]) === "id" || roleOf(titles[i]) === "name";
  return (
    cells.length > 1 &&
    cells.every(
      (cell, i) => isBlank(cell) || (isUnit(cell) && (!isId(i) || /^[([]/.test(String(cell)))),
    )
  );
}

export function findHeader(grid: Grid, context: Context): Header {
  const untitled = grid.columns.map(() => "");
  if (grid.header === "none") return { row: -1, titles: untitled, start: 0 };
  if (grid.header === "pairs") return { row: -1, titles: ["id", "size"], start: 0 };
  if (grid.header === "keys") return { row: 0, titles: grid.row(0).map(String), start: 1 };
  const rows = Array.from({ length: Math.min(grid.height, SAMPLE_ROWS) }, (_, i) => grid.row(i));
  const [row, firstData] = headerRow(grid, rows, context);
  if (row < 0) {
    // A title is a single cell, set apart or with no separator. Any other row is a faulty job.
    const runsOn = (i: number): boolean =>
      grid.widthOf(i) > 1 && grid.lines[i + 1] === grid.lines[i] + 1;
    const job = rows.findIndex(
      (cells, i) => (filled(cells) > 1 || runsOn(i)) && !isComment(cells[0]),
    );
    return { row, titles: untitled, start: job < 0 ? firstData : Math.min(job, firstData) };
  }
  const titles = rows[row].map((cell) => String(cell).replace(/^# *(?=\p{L})/u, ""));
  const units = rows.at(row + 1);
  if (units !== undefined && isUnitsRow(units, titles)) {
    const unitOf = (i: number): string => String(units[i]).replace(/[-–—()[\]]/g, "");
    const full = titles.map((title, i) => (unitOf(i) === "" ? title : `${title} (${unitOf(i)})`));
    return { row, titles: full, start: row + 2 };
  }
  // R writes no title, and no separator, for its column of row numbers.
  const body = rows.slice(row + 1);
  const shifted =
    grid.delimiter !== undefined &&
    grid.widthOf(row) === titles.length - 1 &&
    body.every((cells, i) => cells[0] === `${i + 1}` && !isQuantity(cells[1]));
  return { row, titles: shifted ? ["", ...titles.slice(0, -1)] : titles, start: row + 1 };
}
