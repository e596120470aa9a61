// The configuration program for a packing that exists: take in new jobs, and open as few machines
// as possible. One set of variables counts the machines opened, by their present configuration, and
// the other the configurations that they get instead. Machines that stay shut do not appear.
//
// Section 4.4 of the paper shows that few machines need change, and then frees as many as its bound
// allows. Making their number the objective gets the same from the program itself.
import { checkMachines, invalidOption } from "@evenkeel/core/internal";
import { distinct, enumerate, madeMaximal } from "./configurations.js";
import {
  checkPackingOptions,
  coveringRows,
  fillSlots,
  generateColumns,
  type PackingOptions,
  repeated,
} from "./covering.js";
import { matchMachines } from "./match-machines.js";
import {
  checkProblem,
  type Classes,
  type Configuration,
  isValid,
  named,
  type Room,
  sortClasses,
} from "./problem.js";
import type { GaveUp, LinearProgram } from "./program.js";
import { MAX_CELLS, solve, type SolveOptions } from "./solve.js";

/** A packing, and the jobs that it must take in. */
export interface MinChangeProblem extends Room {
  /** The size of each class. */
  readonly sizes: readonly number[];
  /** What each machine holds now. One that stays shut is not held to the capacity or the cap. */
  readonly configurations: readonly Configuration[];
  /** The class of each new job. */
  readonly arriving: readonly number[];
}

/** The options of `solveMinChange`. */
export interface MinChangeOptions extends PackingOptions, SolveOptions {}

/** What `solveMinChange` returns. */
export type MinChangeResult =
  | {
      readonly status: "solved";
      /** What each machine holds afterwards. */
      readonly configurations: Configuration[];
      /** The machines whose configuration is not what it was, in rising order. */
      readonly changed: number[];
      /** The solver's word, on a program with every configuration, that no fewer will do. */
      readonly optimal: boolean;
    }
  /** By a certificate, or on the solver's word for a program with every configuration. */
  | { readonly status: "infeasible" }
  | GaveUp;

/** The problem in sorted classes, with the machines that hold the same grouped together. */
interface Start {
  readonly classes: Classes;
  readonly present: readonly Configuration[];
  readonly groups: readonly number[][];
  readonly arriving: Configuration;
}

const MOST_NEARBY = 10_000;

function checkList(name: string, list: unknown): void {
  if (!Array.isArray(list)) throw invalidOption(name, list, "a list");
}

function startOf(problem: MinChangeProblem): Start {
  checkProblem(problem, "sizes, configurations, arriving and a capacity");
  const { sizes, configurations, arriving } = problem;
  checkList("sizes", sizes);
  checkList("configurations", configurations);
  checkMachines(configurations.length);
  const tally = Array.from(sizes, (size) => ({ size, count: 0 }));
  for (const jobs of [arriving, ...configurations]) {
    checkList("arriving, like each configuration,", jobs);
    for (const name of jobs) {
      if (!Number.isInteger(name) || name < 0 || name >= sizes.length) {
        throw invalidOption("the class of a job", name, `an index into the ${sizes.length} sizes`);
      }
      tally[name].count++;
    }
  }
  const classes = sortClasses({ ...problem, classes: tally });
  const indexes: number[] = [];
  classes.names.forEach((name, index) => (indexes[name] = index));
  const sorted = (jobs: Configuration): number[] =>
    jobs.map((name) => indexes[name]).sort((a, b) => a - b);

  const present = configurations.map(sorted);
  const groups = new Map<string, number[]>();
  present.forEach((configuration, machine) => {
    const group = groups.get(configuration.join());
    if (group) group.push(machine);
    else groups.set(configuration.join(), [machine]);
  });
  return { classes, present, groups: [...groups.values()], arriving: sorted(arriving) };
}

/** Each present configuration, as it is or less one job, with the room that is left filled. */
function nearbyColumns({ classes, present, groups }: Start): Configuration[] {
  const bases = groups.flatMap(([machine]) => {
    const jobs = present[machine];
    return [jobs, ...jobs.map((_, gone) => jobs.filter((_, slot) => slot !== gone))];
  });
  const valid = distinct(bases).filter((base) => isValid(classes, base));
  return distinct(valid.slice(0, MOST_NEARBY).map((base) => madeMaximal(classes, base)));
}

function programOf(start: Start, columns: readonly Configuration[]): LinearProgram {
  const { classes, present, groups, arriving } = start;
  const classCount = classes.sizes.length;
  const opened = groups.map(([machine]) => present[machine]);
  const freed = coveringRows(opened, classCount);
  const needed = coveringRows([arriving], classCount);
  const covering = coveringRows(columns, classCount).map((slots, index) => ({
    coefficients: [...freed[index].map((jobs) => -jobs), ...slots],
    min: needed[index][0],
  }));
  const row = (ofGroup: (group: number) => number, ofColumn: number): number[] => [
    ...groups.map((_, group) => ofGroup(group)),
    ...columns.map(() => ofColumn),
  ];
  const available = groups.map((machines, group) => ({
    coefficients: row((other) => Number(other === group), 0),
    max: machines.length,
  }));
  const constraints = [...covering, { coefficients: row(() => -1, 1), max: 0 }, ...available];
  return { goal: "min", objective: row(() => 1, 0), constraints, integer: true };
}

/** What each machine holds under a solution of the program. */
function readSolution(start: Start, columns: Configuration[], values: number[]): Configuration[] {
  const { classes, present, groups, arriving } = start;
  const opened = groups.flatMap((machines, group) => machines.slice(0, values[group]));
  const before = opened.map((machine) => present[machine]);
  const counts = classes.sizes.map(() => 0);
  for (const jobs of [arriving, ...before]) for (const index of jobs) counts[index]++;
  const held = fillSlots(repeated(columns, values.slice(groups.length)), counts);
  const after = present.slice();
  matchMachines(before, held, classes.sizes).forEach((jobs, i) => (after[opened[i]] = jobs));
  return after;
}

function attempt(
  start: Start,
  columns: Configuration[],
  complete: boolean,
  options: SolveOptions,
): MinChangeResult {
  const { classes, present, groups } = start;
  const cells = (groups.length + columns.length) * (groups.length + classes.sizes.length + 1);
  if (cells > MAX_CELLS) return { status: "gave-up", reason: "work" };
  const answer = solve(programOf(start, columns), options);
  if (answer.status === "gave-up") return answer;
  if (answer.status !== "solved") {
    if (answer.status === "unbounded") return { status: "gave-up", reason: "wrong-answer" };
    return complete ? { status: "infeasible" } : { status: "gave-up", reason: "work" };
  }
  const after = readSolution(start, columns, answer.values);
  return {
    status: "solved",
    configurations: after.map((jobs) => named(classes, jobs)),
    changed: [...after.keys()].filter((i) => after[i].join() !== present[i].join()),
    optimal: complete && answer.optimal,
  };
}

/** Takes new jobs into a packing, and changes as few machines as it can. */
export function solveMinChange(
  problem: MinChangeProblem,
  options: MinChangeOptions = {},
): MinChangeResult {
  const start = startOf(problem);
  const { classes, present } = start;
  const settings = { ...checkPackingOptions(options), firstSolution: options.firstSolution };
  const all = enumerate(classes, true, settings.maxConfigurations);
  if (all.complete) return attempt(start, all.configurations, true, settings);

  const nearby = nearbyColumns(start);
  const result = attempt(start, nearby, false, settings);
  if (result.status === "solved") return result;
  const relaxed = generateColumns(classes, present.length, settings);
  // A certificate holds every machine to the capacity, and so says nothing if one may stay above it.
  if (relaxed.result.status === "infeasible" && present.every((jobs) => isValid(classes, jobs))) {
    return { status: "infeasible" };
  }
  return attempt(start, distinct([...nearby, ...relaxed.pool]), false, settings);
}
