import type { SchedulerAlgorithm } from "@evenkeel/core";
import { cascade } from "./cascade.js";

/** Every robust scheduler, the default first. Importing this brings in the LP solver. */
export const robustAlgorithms: readonly SchedulerAlgorithm[] = [cascade];
