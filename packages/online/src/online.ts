// Picks a rule by its proved ratio.
//
// Under a cap, only `golden` ever has a better one than `guarded`. That of `grouped` is at least 7,
// or the ratio of any plan.
import type { Scheduler } from "@evenkeel/core";
import { checkOptions } from "@evenkeel/core/internal";
import { classGreedy } from "./class-greedy.js";
import { golden } from "./golden.js";
import { greedy } from "./greedy.js";
import { guarded } from "./guarded.js";
import type { TwoLaneOptions } from "./two-lane.js";

export interface OnlineOptions extends TwoLaneOptions {
  /** The speed of each machine. Only `class-greedy` knows speeds, so they select it. */
  readonly speeds?: readonly number[];
}

/**
 * The online scheduler with the best proved ratio for these options and, on a tie, the best results
 * in practice: `greedy` with no cap, `golden` for 2 machines with cap 2, and else `guarded`. Its
 * `algorithm` says which.
 */
export function createOnlineScheduler(options: OnlineOptions): Scheduler {
  checkOptions(options);
  if (options.speeds !== undefined) return classGreedy.create(options);
  if (!Number.isFinite(options.cap)) return greedy.create(options);
  return (golden.applies(options) ? golden : guarded).create(options);
}
