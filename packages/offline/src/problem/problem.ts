// The checked form of a request, on which the algorithms work, and the way back to a plan.
import type { Accessors, Bound, Cap, MachineOptions, Plan } from "@evenkeel/core";
import {
  boundOfFalling,
  checkCap,
  checkFits,
  checkMachines,
  countRange,
  type Instance,
  type JobList,
  largestOf,
  listJobs,
  loadsOf,
  makePlan,
} from "@evenkeel/core/internal";
import { rank, type Ranking } from "./rank.js";

export interface Problem extends Ranking {
  readonly machines: number;
  readonly cap: Cap | null;
  /** The fewest and the most jobs on one machine. */
  readonly fewest: number;
  readonly most: number;
  readonly bound: Bound;
}

export interface Solution {
  /** The machine of the job at each rank. */
  readonly homes: Int32Array;
  /** Whether a search has ruled out anything better. */
  readonly proved: boolean;
}

export function problemOf(
  { falling, order }: Ranking,
  { ids, machines, cap }: Pick<Instance, "ids" | "machines" | "cap">,
): Problem {
  checkFits(falling.length, machines, cap);
  const bound = boundOfFalling(falling, machines, cap, ids?.[order[0]] ?? order[0]);
  return { falling, order, machines, cap, ...countRange(falling.length, machines, cap), bound };
}

export function readProblem<Item>(
  items: Iterable<Item>,
  options: MachineOptions & Accessors<Item>,
): { jobs: JobList<Item>; problem: Problem } {
  const machines = checkMachines(options.machines);
  const cap = checkCap(options.cap);
  const jobs = listJobs(items, options);
  return { jobs, problem: problemOf(rank(jobs.sizes, jobs.ids), { ids: jobs.ids, machines, cap }) };
}

/** Exact, as a plan would report it. */
export function makespanOf({ falling, machines }: Problem, homes: Int32Array): number {
  return largestOf(loadsOf(falling, homes, machines));
}

export function inInputOrder(homes: Int32Array, order: Int32Array): number[] {
  const assignment = new Array<number>(order.length);
  for (let job = 0; job < order.length; job++) assignment[order[job]] = homes[job];
  return assignment;
}

export function planOf<Item>(jobs: JobList<Item>, problem: Problem, found: Solution): Plan<Item> {
  const { order, machines, cap } = problem;
  const { homes, proved } = found;
  const assignment = inInputOrder(homes, order);
  // A counting argument tells the user more than a search does, so it is kept where it suffices.
  const bound =
    proved && makespanOf(problem, homes) > problem.bound.value ? "search" : problem.bound;
  return makePlan({ jobs, machines, cap, assignment, bound });
}
