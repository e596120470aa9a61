// Decides which columns hold the ids, sizes, classes and machines: by option, else by header, else
// by content. Two columns that could equally be the sizes are an error, never a guess.
import { quote } from "@evenkeel/core/internal";
import { isAmong, isCalled, type Role, roleOf } from "../cells/column-names.js";
import type { Context } from "../context.js";
import { type Cell, type Grid, SAMPLE_ROWS } from "../cells/grid.js";
import type { Header } from "../cells/header.js";
import { isQuantity, parseQuantity } from "../cells/quantity.js";
import { findColumn, findColumns, listed, lookUp } from "./find-column.js";

export interface Column {
  readonly index: number;
  /** Its title, or its position from 1. */
  readonly label: string | number;
  readonly role: Role | undefined;
  /** The first cells below the header that are not empty. */
  readonly sample: readonly Cell[];
  readonly numeric: boolean;
}

export interface Columns {
  readonly id: Column | undefined;
  /** The same column, and those after it in an id that is made of several. */
  readonly idParts: readonly Column[];
  readonly size: Column;
  readonly class: Column | undefined;
  readonly machine: Column | undefined;
  /** Gives the unit of each size. */
  readonly unit: Column | undefined;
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

function named(columns: readonly Column[]): string {
  return listed(columns.map(({ label }) => label));
}

function titlesOf(all: readonly Column[]): string[] {
  return all.map(({ label }) => (typeof label === "string" ? label : ""));
}

function askedFor(
  all: readonly Column[],
  what: "size" | "class" | "machine",
  context: Context,
): Column | undefined {
  const wanted = context.options[`${what}Column`];
  if (wanted === undefined) return undefined;
  return all[findColumn(titlesOf(all), wanted, `--${what}-column`, context)];
}

export function idsAskedFor(all: readonly Column[], context: Context): Column[] {
  const wanted = context.options.idColumn;
  if (wanted === undefined) return [];
  return findColumns(titlesOf(all), wanted, "--id-column", context).map((index) => all[index]);
}

/** The option describes the plan. A file of jobs may be the same table, or quite another. */
function machineAmongJobs(all: readonly Column[], context: Context): Column | undefined {
  const wanted = context.options.machineColumn;
  const index =
    wanted === undefined ? -1 : lookUp(titlesOf(all), wanted, "--machine-column", context);
  if (index < 0 || all.length < 3) return undefined;
  return [undefined, "machine"].includes(all[index].role) ? all[index] : undefined;
}

/** Headers that name a machine in some tables, and an amount in others. */
const PLACES = /^(?:disk|drive|volume|broker|instance|agent|executor|vm)(?:[ _-]?(?:id|name))?$/i;

function chooseMachine(free: readonly Column[], context: Context): Column | undefined {
  const isPlace = ({ label, numeric }: Column): boolean =>
    PLACES.test(String(label)) && (!numeric || /^broker|id$/i.test(String(label)));
  const machines = free.filter((column) => column.role === "machine" || isPlace(column));
  const own = machines.filter(({ label }) => isCalled(label, "machine"));
  const candidates = own.length > 0 ? own : machines;
  if (candidates.length > 1) throw couldEachBe(candidates, "machine", context);
  return candidates[0];
}

function couldEachBe(candidates: readonly Column[], what: string, context: Context): Error {
  const [{ label, index }, ...others] = candidates;
  const example = `--${what}-column ${quote(others.some((c) => c.label === label) ? index + 1 : label)}`;
  const message = `the columns ${named(candidates)} could each be the ${what}s; choose one, as in ${example}`;
  return context.error("AMBIGUOUS_INPUT", null, message);
}

function allDifferent({ sample }: Column): boolean {
  return new Set(sample).size === sample.length;
}

/** Whether the column only counts the rows. Under a title of its own, it takes three to tell. */
function countsRows(column: Column, used: readonly Column[]): boolean {
  if (column.role === "counter") return allDifferent(column);
  const numbers = column.sample.filter(isQuantity).map(Number);
  const enough = numbers.length >= (typeof column.label === "number" ? 2 : 3);
  const inStep = numbers.every((number, i) => number === numbers[0] + i);
  return column === used[0] && enough && numbers[0] <= 1 && inStep;
}

function sizeCandidates(free: readonly Column[], used: readonly Column[], grid: Grid): Column[] {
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

function chooseSize(
  free: readonly Column[],
  used: readonly Column[],
  grid: Grid,
  context: Context,
): Column {
  const candidates = sizeCandidates(free, used, grid);
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) throw couldEachBe(candidates, "size", context);
  // Reading a column with few numbers leads to an error that names a line and its cell.
  const partly = free.findLast(({ role, sample }) => role === undefined && sample.some(isQuantity));
  if (partly !== undefined) return partly;
  const start = quote(grid.row(0).join(grid.delimiter ?? " "));
  const message = `found no sizes in ${start} or below it; give each job a number, or use --size-column`;
  throw context.error("INVALID_INPUT", grid.lines[0], message);
}

export function chooseId(free: readonly Column[], used: readonly Column[]): Column | undefined {
  const titled = ["id", "name"].flatMap((role) => free.filter((column) => column.role === role));
  // Repeats under "id" are a fault. Under "file" they may only show that "test" is meant.
  if (titled[0]?.role === "id" && titled[0].sample.length > 0) return titled[0];
  if (titled.length > 0)
    return titled.find((c) => c.sample.length > 0 && allDifferent(c)) ?? titled[0];
  const untitled = free.filter(({ role }) => role !== "size");
  const text = untitled.filter(
    (column) => !column.sample.every(isQuantity) && !countsRows(column, used),
  );
  if (text.length > 0) return text.find((column) => !column.numeric) ?? text[0];
  // Numbers under a title of their own are ids only if they come first, and all differ.
  const numbers = untitled.filter(
    (column) => typeof column.label === "number" || (column === used[0] && allDifferent(column)),
  );
  return numbers.find((column) => !countsRows(column, used)) ?? numbers[0];
}

/** With `forPlan`, a machine column is looked for even under a title that is not a usual one. */
export function chooseColumns(
  grid: Grid,
  header: Header,
  forPlan: boolean,
  context: Context,
): Columns {
  const all = describeColumns(grid, header);
  const used = all.filter(({ label, sample }) => sample.length > 0 || typeof label === "string");
  const ids = idsAskedFor(all, context);
  let id = ids.at(0);
  let size = askedFor(all, "size", context);
  let jobClass = askedFor(all, "class", context);
  let machine = forPlan ? askedFor(all, "machine", context) : machineAmongJobs(all, context);
  const isUnit = (cell: Cell): boolean => parseQuantity(`1 ${cell}`)?.kind !== undefined;
  const unit = used.find(({ role, sample }) => role === "unit" && sample.some(isUnit));
  const free = (): Column[] =>
    used.filter((c) => ![id, ...ids, size, jobClass, machine, unit].includes(c));
  const reserved = (context.options.reservedColumns ?? []).flatMap((wanted) => {
    const titled = all.filter(({ label }) => isCalled(label, wanted));
    return titled.length > 0
      ? titled
      : all.filter(({ label, index }) => isAmong(label, wanted) || isAmong(index + 1, wanted));
  });
  const spare = (): Column[] => free().filter((column) => !reserved.includes(column));
  const titled = (role: Role): Column[] => spare().filter((column) => column.role === role);

  machine ??= free().find(({ label }) => !forPlan && isCalled(label, "machine"));
  machine ??= forPlan
    ? (chooseMachine(spare(), context) ?? chooseMachine(free(), context))
    : titled("machine")[0];
  if (forPlan && header.row < 0 && used.length === 3) {
    machine ??= free().at(-1);
    size ??= used[1].numeric && free().includes(used[1]) ? used[1] : undefined;
  }
  const hasSpareSize = sizeCandidates(spare(), used, grid).length > 0;
  const ownSize = free().some(({ label }) => isCalled(label, "size"));
  size ??= chooseSize(hasSpareSize && !ownSize ? spare() : free(), used, grid, context);
  const naming = free().filter(({ role }) => role !== "class");
  const isName = (column: Column): boolean => column.role === "id" || !reserved.includes(column);
  id ??= chooseId(naming.filter(isName), used);
  id ??= chooseId(
    naming.filter((column) => context.options.repeatIds || allDifferent(column)),
    used,
  );
  // In "class,time" and "host,load" there is nothing else to call a job by.
  id ??= titled("class").find(allDifferent);
  if (id === undefined && !forPlan && machine !== undefined && allDifferent(machine)) {
    [id, machine] = [machine, undefined];
  }
  jobClass ??= titled("class")[0];
  const left = spare().filter((column) => !countsRows(column, used));
  if (forPlan && machine === undefined && left.length === 1) machine = left[0];
  return { id, idParts: id && ids.length === 0 ? [id] : ids, size, class: jobClass, machine, unit };
}
