// The best plan that a search has found, and the work that it has spent.
//
// The heuristics keep plain running sums, which drift. A plan becomes the incumbent only by its
// exact makespan, so drift can cost time but never quality.
import { seededRandom } from "@evenkeel/core/internal";
import { makespanOf, type Problem } from "../problem/problem.js";

/** Where a search stands. */
export interface Progress {
  /** Of the best plan so far. */
  readonly makespan: number;
  readonly lowerBound: number;
  /** The share of the work that is behind, from 0 to 1. A search may end before it reaches 1. */
  readonly done: number;
}

/** Returns false to stop the search. */
export type Watcher = (progress: Progress) => unknown;

const WORK_PER_REPORT = 1e6;
const MOST_DECIMALS = 9;

/** The largest decimal number that divides all sizes, up to rounding, or 0 if there is none. */
function grainOf(falling: Float64Array): number {
  let scale = 1;
  let divisor = 0;
  for (let job = 0; job < falling.length; job++) {
    const size = falling[job];
    while (Math.abs(size * scale - Math.round(size * scale)) > size * scale * 1e-15) {
      if (scale === 10 ** MOST_DECIMALS) return 0;
      scale *= 10;
      divisor *= 10;
    }
    if (falling[0] * scale > 1e13) return 0;
    for (let units = Math.round(size * scale); divisor !== 1 && units !== 0 && units !== divisor;) {
      const rest = divisor % units;
      divisor = units;
      units = rest;
    }
  }
  return divisor / scale;
}

export class Incumbent {
  readonly problem: Problem;
  readonly random: () => number = seededRandom(1);
  homes: Int32Array;
  makespan: number;
  /** Steps so far, each a few nanoseconds. */
  work: number = 0;
  /** The value of `work` at the last improvement. */
  improvedAt: number = 0;
  /** The search ends when `work` reaches this. */
  limit: number = 0;
  /** Whether the watcher has asked to stop. */
  stopped: boolean = false;

  private readonly grain: number;
  /** A makespan so near the bound that nothing worth having is left to gain. */
  private readonly goal: number;
  private readonly watcher: Watcher | undefined;
  private reportAt = 0;
  private done = 0;

  constructor(problem: Problem, homes: Int32Array, precision: number, watcher?: Watcher) {
    const bound = problem.bound.value;
    const grain = grainOf(problem.falling);
    const rounded = grain > 0 ? (Math.ceil(bound / grain - 1e-3) + 0.5) * grain : 0;
    this.problem = problem;
    this.homes = homes;
    this.makespan = makespanOf(problem, homes);
    this.grain = grain;
    this.goal = Math.max(rounded, bound * (1 + precision));
    this.watcher = watcher;
  }

  /** How far the makespan is above the bound, as a share of it. */
  get gap(): number {
    return this.makespan / this.problem.bound.value - 1;
  }

  /** The makespan to aim for next: one that would be a step forward, and not a hair's breadth. */
  get target(): number {
    return this.makespan - Math.max(0.999 * this.grain, 0.02 * (this.makespan - this.goal));
  }

  get finished(): boolean {
    return this.makespan <= this.goal || this.work >= this.limit || this.stopped;
  }

  /** Keeps a copy of the plan if it is better. */
  offer(homes: Int32Array): void {
    const makespan = makespanOf(this.problem, homes);
    if (makespan < this.makespan) {
      this.makespan = makespan;
      this.homes.set(homes);
      this.improvedAt = this.work;
    }
    this.spend(200 + homes.length + 4 * this.problem.machines);
  }

  spend(work: number): void {
    this.work += work;
    if (this.work < this.reportAt || this.stopped) return;
    this.reportAt = this.work + WORK_PER_REPORT;
    const { makespan, problem } = this;
    const done = (this.done = Math.max(this.done, this.work / Math.max(this.limit, this.work + 1)));
    this.stopped = this.watcher?.({ makespan, lowerBound: problem.bound.value, done }) === false;
  }
}
