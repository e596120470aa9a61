// From a grid to its jobs.
import { MAX_JOBS, quote } from "@evenkeel/core/internal";
import { roleOf } from "../cells/column-names.js";
import type { Cell, Grid } from "../cells/grid.js";
import { findHeader, isComment } from "../cells/header.js";
import { isQuantity } from "../cells/quantity.js";
import type { Context } from "../context.js";
import type { FileJob, Reading, Source, TakenColumns } from "../types.js";
import { checkRows, warnOfTopRows } from "./check-rows.js";
import { chooseColumns } from "./columns/choose-columns.js";
import { GridTable } from "./file-table.js";
import { cellAt, idReader, labelOf, type Layout, nameIn } from "./layout.js";
import { dropTopFolders } from "./nested-folders.js";
import { readSizes } from "./size-column.js";
import { dropTotals } from "./totals.js";

export interface Table extends Pick<Reading, "tables"> {
  readonly jobs: FileJob[];
  /** The line of each job. */
  readonly lines: ArrayLike<number>;
  /** The machine of each job, and those on rows of their own. Only when a plan was asked for. */
  readonly machines?: { readonly ofJob: string[]; readonly idle: string[] };
  readonly source: Source;
}

function collect(layout: Layout, sizes: Float64Array): { jobs: FileJob[]; rows: Int32Array } {
  const { grid, header, columns, context } = layout;
  const classes = columns.class && grid.columns[columns.class.index];
  const isPlan = columns.machine !== undefined;
  const idAt = columns.id && idReader(grid, columns.idParts, isPlan, context);
  const jobs: FileJob[] = [];
  const rows = new Int32Array(grid.height);
  for (let row = header.start; row < grid.height; row++) {
    if (Number.isNaN(sizes[row])) continue;
    const id = idAt ? idAt(row) : `${jobs.length + 1}`;
    if (id === undefined) {
      const message = `the size ${quote(cellAt(layout, columns.size, row))} has no id; give it one, or remove it if it is a total`;
      throw context.error("INVALID_ID", grid.lines[row], message);
    }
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

/** The sizes, each with what the column of units says of it. */
function withUnits(layout: Layout): Cell[] {
  const cells = layout.grid.columns[layout.columns.size.index].slice();
  for (let row = layout.header.start; row < cells.length; row++) {
    const unit = cellAt(layout, layout.columns.unit, row);
    if (unit !== "" && isQuantity(cells[row])) cells[row] = `${cells[row]} ${unit}`;
  }
  return cells;
}

/** Repeated ids are left for the caller to judge. */
export function readTable(grid: Grid, forPlan: boolean, context: Context): Table {
  const file = { name: context.name, format: grid.format };
  const header = findHeader(grid, context);
  const kept = (rows: Int32Array, taken: TakenColumns): Pick<Reading, "tables"> =>
    context.options.keepTables
      ? { tables: [new GridTable(grid, header, rows, taken, context)] }
      : {};
  if (header.start >= grid.height) {
    const roles = header.titles.map(roleOf);
    // In a list of bare names, the last may happen to be a word such as "test" or "work".
    if (header.row >= 0 && roles.length === 1 && (header.row > 0 || roles[0] !== "size")) {
      throw context.error("INVALID_INPUT", grid.lines[0], "found no sizes; give each job a number");
    }
    const isPlan = roles.includes("machine");
    const machines = isPlan ? { ofJob: [], idle: [] } : undefined;
    const source = { ...file, jobCount: 0, numbered: false };
    return { jobs: [], lines: [], machines, source, ...kept(new Int32Array(), { id: [] }) };
  }
  const columns = chooseColumns(grid, header, forPlan, context);
  const layout: Layout = { grid, header, columns, context };
  warnOfTopRows(layout);
  const { index } = columns.size;
  const cells = columns.unit ? withUnits(layout) : grid.columns[index];
  const { sizes, unit, decimal } = readSizes(
    cells,
    header.titles[index],
    header.start,
    grid,
    context,
  );

  checkRows(layout, sizes);
  // du -h rounds up to two digits.
  const slack = unit === "bytes" && header.row < 0 ? 0.1 : undefined;
  const totals = {
    grid,
    sizes,
    size: index,
    id: columns.id?.index,
    machine: columns.machine?.index,
    isOwnPlan: header.titles.slice(0, 3).join() === "id,size,machine",
    slack,
  };
  const likeDu = header.row < 0 && index === 0 && grid.delimiter;
  dropTotals({ ...totals, unlisted: likeDu ? dropTopFolders(totals, context) : 0 }, context);

  const { jobs, rows } = collect(layout, sizes);
  const lines = rows.map((row) => grid.lines[row]);
  const obvious = header.row < 0 && (grid.columns.length === 1 || grid.header === "pairs");
  const labels = columns.idParts.map(({ label }) => label);
  const source: Source = {
    ...file,
    jobCount: jobs.length,
    numbered: columns.id === undefined,
    ...(columns.id && !obvious && { idColumn: labels.length > 1 ? labels.join(",") : labels[0] }),
    ...(!obvious && { sizeColumn: columns.size.label }),
    ...(columns.class && { classColumn: columns.class.label }),
    ...(forPlan && columns.machine && { machineColumn: columns.machine.label }),
    ...(unit && { unit }),
    ...(decimal && { decimal }),
  };
  const taken = {
    id: columns.idParts.map((column) => column.index),
    size: index,
    ...(columns.class && { class: columns.class.index }),
    ...(columns.machine && { machine: columns.machine.index }),
  };
  const machines = forPlan ? machinesOf(layout, rows) : undefined;
  return { jobs, lines, source, machines, ...kept(rows, taken) };
}
