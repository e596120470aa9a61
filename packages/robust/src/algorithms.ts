import type { SchedulerAlgorithm } from "@evenkeel/core";
import { cascade } from "./cascade.js";
import { constantCap } from "./constant-cap.js";
import { robustOrdinal } from "./robust-ordinal.js";
import { twoMachines } from "./two-machines.js";

/** Every robust scheduler, the default first. Importing this brings in the LP solver. */
export const robustAlgorithms: readonly SchedulerAlgorithm[] = [
  cascade,
  robustOrdinal,
  twoMachines,
  constantCap,
];
