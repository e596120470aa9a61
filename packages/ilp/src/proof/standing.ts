import type { Bound, WeightCertificate } from "@evenkeel/core";
import { type Instance, largestOf, loadsOfPlan } from "@evenkeel/core/internal";
import type { Budget } from "../relaxation/budget.js";
import type { MakeMaster } from "../relaxation/master.js";

/** The best plan and the best proofs so far. Each step of `prove` improves it in place. */
export interface Standing {
  instance: Instance;
  assignment: readonly number[];
  makespan: number;
  bound: Bound;
  machinesLowerBound?: number;
  machinesCertificate?: WeightCertificate;
}

/** What a step may use. */
export interface Means {
  readonly makeMaster: MakeMaster;
  readonly budget: Budget;
  readonly mostClasses: number;
  /** Whether it may look for another placement. */
  readonly improve: boolean;
}

export function makespanOf(instance: Instance, assignment: readonly number[]): number {
  return largestOf(loadsOfPlan({ ...instance, assignment }));
}
