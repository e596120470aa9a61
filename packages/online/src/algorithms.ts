import type { SchedulerAlgorithm } from "@evenkeel/core";
import { classGreedy } from "./class-greedy.js";
import { golden } from "./golden.js";
import { greedy } from "./greedy.js";
import { grouped } from "./grouped.js";
import { guarded } from "./guarded.js";
import { roundRobin } from "./round-robin.js";
import { rows } from "./rows.js";
import { twoLane } from "./two-lane.js";

/** Every scheduler of this package. `restoreScheduler` takes this list. */
export const onlineAlgorithms: readonly SchedulerAlgorithm[] = [
  greedy,
  roundRobin,
  grouped,
  rows,
  golden,
  twoLane,
  guarded,
  classGreedy,
];
