// Picks a rule by its proved ratio.
//
// `round-robin` never has the best ratio alone, and `grouped` has none of its own until a job of
// the stated size has come, which no option promises. So neither is a candidate.
import type { Scheduler } from "@evenkeel/core";
import { checkOptions } from "@evenkeel/core/internal";
import { classGreedy } from "./class-greedy.js";
import { golden } from "./golden.js";
import { greedy } from "./greedy.js";
import { rows } from "./rows.js";
import { twoLane, type TwoLaneOptions } from "./two-lane.js";

export interface OnlineOptions extends TwoLaneOptions {
  /** The speed of each machine. Only `class-greedy` knows speeds, so they select it. */
  readonly speeds?: readonly number[];
}

/**
 * The online scheduler with the best proved ratio for these options and, on a tie, the best results
 * in practice: `greedy` with no cap, `golden` for 2 machines with cap 2, `rows` when both numbers
 * are above 120, and else `two-lane`. Its `algorithm` says which.
 */
export function createOnlineScheduler(options: OnlineOptions): Scheduler {
  checkOptions(options);
  if (options.speeds !== undefined) return classGreedy.create(options);
  const byPractice = Number.isFinite(options.cap) ? [twoLane, rows, golden] : [greedy];
  return byPractice
    .filter((algorithm) => algorithm.applies(options))
    .map((algorithm) => algorithm.create(options))
    .reduce((best, next) => (next.guarantee.ratio < best.guarantee.ratio ? next : best));
}
