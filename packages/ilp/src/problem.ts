// A packing problem as callers state it, and the sorted form on which this package works.
import { EvenkeelError } from "@evenkeel/core";
import {
  checkMachines,
  checkNonNegative,
  checkWhole,
  invalidOption,
  plural,
} from "@evenkeel/core/internal";

/** Jobs that are all of one size. */
export interface SizeClass {
  readonly size: number;
  readonly count: number;
}

/** What one machine holds: the index of a class for each job, largest job first. */
export type Configuration = readonly number[];

/** What one machine can take. */
export interface Room {
  /** The greatest load. Sizes are added in floating point, largest first. */
  readonly capacity: number;
  /** The most jobs. */
  readonly cap?: number | null;
}

/** Do these jobs fit on these machines? */
export interface PackingProblem extends Room {
  readonly classes: readonly SizeClass[];
  readonly machines: number;
}

/** The classes that have jobs, by falling size. A lower index is a larger class. */
export interface Classes {
  readonly sizes: readonly number[];
  readonly counts: readonly number[];
  /** The caller's index of each. */
  readonly names: readonly number[];
  /** How many classes the caller has, the empty ones included. */
  readonly given: number;
  readonly capacity: number;
  /** The cap, or less if no machine can hold so many. */
  readonly slots: number;
}

const MAX_CLASSES = 500;
const MAX_SLOTS = 100;
const MAX_JOBS = 1_000_000;

export function checkLimit(
  count: number,
  limit: number,
  [one, many]: [string, string],
  wayOut: string,
): void {
  if (count <= limit) return;
  throw new EvenkeelError(
    "LIMIT_EXCEEDED",
    `${plural(count, one, many)} are too many, the limit is ${plural(limit, one, many)}; ${wayOut}`,
  );
}

export function checkProblem(problem: unknown, fields: string): void {
  if (typeof problem === "object" && problem !== null) return;
  throw invalidOption("the problem", problem, `an object with ${fields}`);
}

/** How many of the smallest jobs fit one machine, from 1 to `most`. No other jobs get further. */
function mostThatFit(falling: readonly SizeClass[], capacity: number, most: number): number {
  const smallest: number[] = [];
  for (const { size, count } of falling.slice().reverse()) {
    for (let copy = 0; copy < count && smallest.length < most; copy++) {
      smallest.unshift(size);
      if (smallest.reduce((sum, each) => sum + each) > capacity) return smallest.length - 1 || 1;
    }
  }
  return smallest.length;
}

export function sortClasses(problem: Omit<PackingProblem, "machines">): Classes {
  checkProblem(problem, "classes and a capacity");
  const { classes } = problem;
  if (!Array.isArray(classes)) throw invalidOption("classes", classes, "a list of { size, count }");
  checkLimit(classes.length, MAX_CLASSES, ["class", "classes"], "round the sizes");
  const capacity = checkNonNegative("capacity", problem.capacity);
  const cap = problem.cap ?? Infinity;
  if (cap !== Infinity) checkWhole("cap", cap, 1);
  const present = Array.from(classes as readonly SizeClass[], (entry, name) => ({
    name,
    size: checkNonNegative(`the size of class ${name}`, entry?.size),
    count: checkWhole(`the count of class ${name}`, entry.count, 0),
  }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.size - a.size);

  const jobs = present.reduce((sum, { count }) => sum + count, 0);
  checkLimit(jobs, MAX_JOBS, ["job", "jobs"], "solve them in parts");
  const slots = mostThatFit(present, capacity, Math.min(cap, MAX_SLOTS + 1));
  const wayOut = `give a cap of at most ${MAX_SLOTS}`;
  checkLimit(slots, MAX_SLOTS, ["job on a machine", "jobs on a machine"], wayOut);
  return {
    sizes: present.map(({ size }) => size),
    counts: present.map(({ count }) => count),
    names: present.map(({ name }) => name),
    given: classes.length,
    capacity,
    slots,
  };
}

export function sortProblem(problem: PackingProblem): { classes: Classes; machines: number } {
  return { classes: sortClasses(problem), machines: checkMachines(problem.machines) };
}

/** A configuration with the caller's indexes. */
export function named({ names }: Classes, configuration: Configuration): number[] {
  return configuration.map((index) => names[index]);
}

/** Whether a sorted configuration keeps the cap and the capacity, and uses only jobs that exist. */
export function isValid(classes: Classes, configuration: Configuration): boolean {
  const { sizes, counts, capacity, slots } = classes;
  let load = 0;
  for (let slot = 0; slot < configuration.length; slot++) {
    const index = configuration[slot];
    if (slot >= counts[index] && configuration[slot - counts[index]] === index) return false;
    load += sizes[index];
  }
  return load <= capacity && configuration.length <= slots;
}
