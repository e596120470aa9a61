import type { SchedulerAlgorithm } from "@evenkeel/core";
import { onlineAlgorithms } from "@evenkeel/online";
import { robustAlgorithms } from "@evenkeel/robust";

/** Whatever the libraries describe. */
export const schedulers: readonly SchedulerAlgorithm[] = [...onlineAlgorithms, ...robustAlgorithms];

/** Jobs on one stream have no classes, so only these can be compared under one cap. */
export const racers: readonly SchedulerAlgorithm[] = schedulers.filter(
  (algorithm) => algorithm.capCounts === "jobs",
);
