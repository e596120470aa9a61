// From a grid to its jobs. No row is passed over in silence unless it plainly is no job: a title
// above a header, a comment, or the header once more.
import { MAX_JOBS, quote } from "@evenkeel/core/internal";
import { chooseColumns, type Column, type Columns } from "./choose-columns.js";
import { roleOf } from "./column-names.js";
import type { Context } from "./context.js";
import { unescapeCell } from "./csv-cell.js";
import type { Cell, Grid } from "./grid.js";
import { findHeader, type Header, isComment } from "./header.js";
import { textOf } from "./json.js";
import { isQuantity } from "./quantity.js";
import { readSizes } from "./size-column.js";
import { dropTotals, saysTotal } from "./totals.js";
import type { FileJob, Source } from "./types.js";

export interface Table {
  readonly jobs: FileJob[];
  /** The line of each job. */
  readonly lines: ArrayLike<number>;
  /** The machine of each job, and those on rows of their own. Only when a plan was asked for. */
  readonly machines?: { readonly ofJob: string[]; readonly idle: string[] };
  readonly source: Source;
}

/** A grid, and what is known of its rows and columns. */
interface Layout {
  readonly grid: Grid;
  readonly header: Header;
  readonly columns: Columns;
  readonly context: Context;
}

function cellAt({ grid }: Layout, column: Column | undefined, row: number): Cell {
  return column === undefined ? "" : grid.columns[column.index][row];
}

function shown({ grid }: Layout, row: number): string {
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

function warnOfTopRows(layout: Layout): void {
  const { grid, header, columns, context } = layout;
  const unknown = header.row >= 0 && header.titles.every((title) => roleOf(title) === undefined);
  for (let row = 0; row < (header.row < 0 ? header.start : header.row); row++) {
    const size = cellAt(layout, columns.size, row);
    const couldBeJob = header.row < 0 || isQuantity(size) || (unknown && size !== "");
    if (couldBeJob && !isComment(grid.columns[0][row])) {
      context.warn(grid.lines[row], `left out ${shown(layout, row)} as a title`);
    }
  }
  const looksTitled =
    roleOf(cellAt(layout, columns.id, header.start)) === "name" &&
    /^(?:19|20)\d\d$/.test(String(cellAt(layout, columns.size, header.start)));
  if (header.row < 0 && !grid.isJson && looksTitled) {
    const message = `took ${shown(layout, header.start)} for a job; if it is the header, give --size-column its year`;
    context.warn(grid.lines[header.start], message);
  }
  const { idColumn, sizeColumn } = context.options;
  if (unknown && grid.header === undefined && (idColumn ?? sizeColumn) === undefined) {
    context.warn(grid.lines[header.row], `took ${shown(layout, header.row)} for the header`);
  }
}

/** A comma inside a number, or inside an id, pushes the cells after it one column on. */
function checkWidth(layout: Layout, row: number, width: number): void {
  const { grid, columns, context } = layout;
  const cells = grid.row(row);
  if (isComment(cells[0]) && !isQuantity(cells[columns.size.index])) return;
  const after = String(cells[columns.size.index + 1] ?? "");
  const splitNumber = grid.delimiter === "," && /^\d/.test(after);
  if (!splitNumber && cells.slice(width).every((cell) => cell === "")) return;
  const message =
    `${shown(layout, row)} has ${grid.widths[row]} cells, where ${width} were expected; ` +
    `put quotes around a cell that holds ${quote(grid.delimiter)}`;
  throw context.error("INVALID_INPUT", grid.lines[row], message);
}

/** The cells that a row may have: those of the header, else those of most rows. */
function expectedWidth({ grid, header }: Layout): number {
  if (grid.delimiter === undefined) return Infinity;
  if (header.row >= 0) {
    return Math.max(grid.widths[header.row], header.titles.findLastIndex(Boolean) + 1);
  }
  const widths = grid.widths.slice(header.start, header.start + 1000).sort((a, b) => a - b);
  return widths[(widths.length - 1) >> 1];
}

function labelOf(layout: Layout, row: number): string {
  const id = cellAt(layout, layout.columns.id, row);
  const isText = (cell: Cell): boolean => cell !== "" && !isQuantity(cell);
  return String(id !== "" ? id : (layout.grid.row(row).find(isText) ?? ""));
}

function badSize(layout: Layout, row: number): Error {
  const { grid, columns, context } = layout;
  const id = cellAt(layout, columns.id, row);
  const size = cellAt(layout, columns.size, row);
  const job = id === "" ? "a job" : `job ${quote(String(id))}`;
  const wayOut = /^=/.test(String(size))
    ? "save the file from a spreadsheet program, which works formulas out"
    : "use a finite number of at least 0";
  const message =
    size === ""
      ? `${job} has no size; give it one, or remove it`
      : `${job} has size ${quote(size)}; ${wayOut}`;
  return context.error("INVALID_SIZE", grid.lines[row], message);
}

/** Returns only if this row, which has no size, is not meant as a job. */
function passOver(layout: Layout, row: number, lastJob: number): void {
  const { grid, header, columns, context } = layout;
  if (grid.isJson) throw badSize(layout, row);
  const cells = grid.row(row);
  const filled = cells.filter((cell) => cell !== "");
  const size = String(cellAt(layout, columns.size, row));
  if (isComment(filled[0])) return;
  if (header.row >= 0 && grid.row(header.row).every((cell, i) => cell === cells[i])) return;
  const isLone = filled.length === 1;
  if (isLone && cellAt(layout, columns.machine, row) !== "") return;
  const below = row > lastJob && lastJob >= header.start;
  const setApart = below && grid.lines[lastJob + 1] > grid.lines[lastJob] + 1;
  const isNote = isLone && setApart && /\s/.test(String(filled[0]));
  const isCount = below && /^\(?\d+ rows?\b/.test(filled.join(" "));
  const isSum = saysTotal(labelOf(layout, row)) !== undefined && /^=SU/i.test(size);
  if (!isNote && !isCount && !isSum) throw badSize(layout, row);
  context.warn(grid.lines[row], `left out ${shown(layout, row)}, which is no job`);
}

/** Plain du lists a folder beside its subfolders, and counts them in it once more. */
function warnOfFolders(jobs: readonly FileJob[], lines: ArrayLike<number>, context: Context): void {
  const inside = new Map<string, string>();
  for (const { id } of jobs) {
    const slash = id.lastIndexOf("/", id.length - 2);
    if (slash >= 0 && id.length > 1) inside.set(id.slice(0, slash), id);
  }
  const childOf = ({ id }: FileJob): string | undefined => inside.get(id.replace(/\/$/, ""));
  const parent = inside.size > 0 ? jobs.findIndex(childOf) : -1;
  if (parent < 0) return;
  const cause = `${quote(jobs[parent].id)} holds ${quote(childOf(jobs[parent]))}`;
  context.warn(lines[parent], `${cause}, which then counts twice; du -s * lists each once`);
}

function collect(layout: Layout, sizes: Float64Array): { jobs: FileJob[]; rows: Int32Array } {
  const { grid, header, columns, context } = layout;
  const ids = columns.id && grid.columns[columns.id.index];
  const classes = columns.class && grid.columns[columns.class.index];
  const isPlan = columns.machine !== undefined;
  const jobs: FileJob[] = [];
  const rows = new Int32Array(grid.height);
  for (let row = header.start; row < grid.height; row++) {
    if (Number.isNaN(sizes[row])) continue;
    if (ids?.[row] === "") {
      const message = `the size ${quote(cellAt(layout, columns.size, row))} has no id; give it one, or remove it if it is a total`;
      throw context.error("INVALID_ID", grid.lines[row], message);
    }
    const id = ids ? nameIn(ids[row], grid, row, isPlan, context) : `${jobs.length + 1}`;
    const size = sizes[row] + 0;
    rows[jobs.length] = row;
    if (classes === undefined || classes[row] === "") jobs.push({ id, size });
    else jobs.push({ id, size, class: nameIn(classes[row], grid, row, isPlan, context) });
    if (!isPlan && id.charCodeAt(0) === 35 && isComment(id) && !grid.isJson) {
      context.warn(grid.lines[row], `${quote(id)} has a size, so it is a job and no comment`);
    }
  }
  if (jobs.length > MAX_JOBS) throw context.pastLimit(null, MAX_JOBS, "jobs", "split the file");
  return { jobs, rows: rows.subarray(0, jobs.length) };
}

function machinesOf(layout: Layout, rows: Int32Array): Table["machines"] {
  const { grid, header, columns, context } = layout;
  if (columns.machine === undefined) return undefined;
  const cells = grid.columns[columns.machine.index];
  const ofJob = Array.from(rows, (row) => {
    if (cells[row] !== "") return nameIn(cells[row], grid, row, true, context);
    const message = `job ${quote(labelOf(layout, row))} has no machine; give it one, or remove it`;
    throw context.error("INVALID_INPUT", grid.lines[row], message);
  });
  const idle = cells.flatMap((cell, row) =>
    row >= header.start && cell !== "" && cellAt(layout, columns.size, row) === ""
      ? nameIn(cell, grid, row, true, context)
      : [],
  );
  return { ofJob, idle };
}

function joinUnits(layout: Layout): void {
  const cells = layout.grid.columns[layout.columns.size.index];
  for (let row = layout.header.start; row < cells.length; row++) {
    const unit = cellAt(layout, layout.columns.unit, row);
    if (unit !== "" && isQuantity(cells[row])) cells[row] = `${cells[row]} ${unit}`;
  }
}

/** Repeated ids are left for the caller to judge. */
export function readTable(grid: Grid, forPlan: boolean, context: Context): Table {
  const file = { name: context.name, format: grid.format };
  const header = findHeader(grid, context);
  if (header.start >= grid.height) {
    const roles = header.titles.map(roleOf);
    // In a list of bare names, the last may happen to be a word such as "test" or "work".
    if (header.row >= 0 && roles.length === 1 && (header.row > 0 || roles[0] !== "size")) {
      throw context.error("INVALID_INPUT", grid.lines[0], "found no sizes; give each job a number");
    }
    const isPlan = roles.includes("machine");
    const machines = isPlan ? { ofJob: [], idle: [] } : undefined;
    return { jobs: [], lines: [], machines, source: { ...file, jobCount: 0, numbered: false } };
  }
  const columns = chooseColumns(grid, header, forPlan, context);
  const layout: Layout = { grid, header, columns, context };
  warnOfTopRows(layout);
  const { index } = columns.size;
  if (columns.unit !== undefined) joinUnits(layout);
  const { sizes, unit, decimal } = readSizes(grid, header, index, context);

  const width = expectedWidth(layout);
  const lastJob = sizes.findLastIndex((size) => !Number.isNaN(size));
  for (let row = header.start; row < grid.height; row++) {
    if (grid.widths[row] > width) checkWidth(layout, row, width);
    if (Number.isNaN(sizes[row])) passOver(layout, row, lastJob);
    else if (sizes[row] < 0 || sizes[row] === Infinity) throw badSize(layout, row);
  }
  // A row with a machine is a job, whatever it is called.
  const label = (row: number): string =>
    cellAt(layout, columns.machine, row) === "" ? labelOf(layout, row) : "";
  // du -h rounds up to two digits.
  const slack = unit === "bytes" && header.row < 0 ? 0.1 : 0.01;
  dropTotals({ sizes, lines: grid.lines, labelOf: label, slack }, context);

  const { jobs, rows } = collect(layout, sizes);
  const lines = rows.map((row) => grid.lines[row]);
  if (header.row < 0 && index === 0 && grid.delimiter) warnOfFolders(jobs, lines, context);
  const obvious = header.row < 0 && (grid.columns.length === 1 || grid.header === "pairs");
  const source: Source = {
    ...file,
    jobCount: jobs.length,
    numbered: columns.id === undefined,
    ...(columns.id && !obvious && { idColumn: columns.id.label }),
    ...(!obvious && { sizeColumn: columns.size.label }),
    ...(columns.class && { classColumn: columns.class.label }),
    ...(unit && { unit }),
    ...(decimal && { decimal }),
  };
  return { jobs, lines, source, machines: forPlan ? machinesOf(layout, rows) : undefined };
}
