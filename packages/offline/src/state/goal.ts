// What makes one plan better than another: a score, of which the first entry that differs decides.
import { largestOf } from "@evenkeel/core/internal";
import type { Bill } from "./origins.js";

export type Score = ArrayLike<number>;

export interface Goal {
  /**
   * The score of a plan. For one that is not `whole` yet, no entry may be above that of any plan
   * made by placing the rest.
   */
  score(loads: Float64Array, bill: Bill, whole: boolean): number[];
  /** No plan with a makespan above this has a score better than `score`. */
  highest(score: readonly number[]): number;
}

/** Negative if `a` is the better. */
export function compare(a: Score, b: Score): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

export function falling(loads: Float64Array): Float64Array {
  return loads.slice().sort().reverse();
}

export const LEVEL: Goal = {
  score: (loads) => Array.from(falling(loads)),
  highest: ([makespan]) => makespan,
};

export const MAKESPAN: Goal = {
  score: (loads) => [largestOf(loads)],
  highest: ([makespan]) => makespan * (1 - Number.EPSILON),
};
