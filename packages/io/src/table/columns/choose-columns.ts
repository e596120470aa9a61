// Decides which columns hold the ids, sizes, classes and machines: by option, else by header, else
// by content. A choice among several that rests on content alone gets a warning.
import { quote } from "@evenkeel/core/internal";
import { isAmong, isCalled, type Role } from "../../cells/column-names.js";
import type { Cell, Grid } from "../../cells/grid.js";
import type { Header } from "../../cells/header.js";
import { parseQuantity } from "../../cells/quantity.js";
import type { Context } from "../../context.js";
import { chooseId } from "./choose-id.js";
import { chooseSize, sizeCandidates } from "./choose-size.js";
import { allDifferent, type Column, couldEachBe, countsRows, describeColumns } from "./column.js";
import { findColumn, findColumns, lookUp } from "./find-column.js";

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

function reservedIn(all: readonly Column[], context: Context): Column[] {
  return (context.options.reservedColumns ?? []).flatMap((wanted) => {
    const whole = all.filter(({ label }) => isCalled(label, wanted));
    const isPart = ({ label, index }: Column): boolean =>
      isAmong(label, wanted) || isAmong(index + 1, wanted);
    return whole.length > 0 ? whole : all.filter(isPart);
  });
}

/** `others` are the columns that nothing was read from, and whose use is not known. */
function warnOfGuesses(
  { id, size, machine }: Columns,
  others: readonly Column[],
  grid: Grid,
  context: Context,
): void {
  const { idColumn, sizeColumn, machineColumn } = context.options;
  const barePair =
    !grid.isJson && id?.numeric && typeof id.label === "number" && typeof size.label === "number";
  const rivalsId = others.some(
    (column) => allDifferent(column) && (!column.numeric || id?.numeric),
  );
  const guesses = [
    { what: "id", column: id, guessed: idColumn === undefined && rivalsId },
    {
      what: "size",
      column: size,
      guessed:
        sizeColumn === undefined && (others.length > 0 || (barePair && idColumn === undefined)),
    },
    {
      what: "machine",
      column: machine,
      guessed:
        machineColumn === undefined &&
        typeof machine?.label === "string" &&
        !PLACES.test(machine.label),
    },
  ].flatMap(({ what, column, guessed }) =>
    guessed && column !== undefined && (column.role ?? "counter") === "counter"
      ? { what, label: column.label }
      : [],
  );
  if (guesses.length === 0) return;
  const taken = guesses.map(({ what, label }) => `the ${what}s from column ${quote(label)}`);
  const flags = guesses.map(({ what }) => `--${what}-column`);
  context.warn(
    null,
    `took ${taken.join(" and ")}, going by content alone; if wrong, use ${flags.join(" or ")}`,
  );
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
  const reserved = reservedIn(all, context);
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
  const canName = (column: Column): boolean => context.options.repeatIds || allDifferent(column);
  const isOpen = (column: Column): boolean =>
    !reserved.includes(column) ||
    column.role === "id" ||
    (column.role === "name" && canName(column));
  id ??=
    chooseId(naming.filter(isOpen), used, size) ?? chooseId(naming.filter(canName), used, size);
  // In "class,time" and "host,load" there is nothing else to call a job by.
  id ??= titled("class").find(allDifferent);
  if (id === undefined && !forPlan && machine !== undefined && allDifferent(machine)) {
    [id, machine] = [machine, undefined];
  }
  jobClass ??= titled("class")[0];
  const left = spare().filter((column) => !countsRows(column, used));
  if (forPlan && machine === undefined && left.length === 1) machine = left[0];
  const idParts = id && ids.length === 0 ? [id] : ids;
  const columns = { id, idParts, size, class: jobClass, machine, unit };
  const isIndex = ({ label, numeric }: Column): boolean =>
    header.row >= 0 && label === 1 && numeric;
  const others = left.filter(
    (column) => column !== machine && column.sample.length > 0 && !isIndex(column),
  );
  warnOfGuesses(columns, others, grid, context);
  return columns;
}
