import type { Plan } from "../types.js";

/** A gap up to this share is left as it is. */
const SMALL_GAP = { normal: 1e-4, high: 1e-9 };

/**
 * Whether a plan from `balance` goes on to `prove`. The command and the page both ask here, so that
 * they give one plan, and neither loads a solver to find out.
 */
export function worthProving(
  plan: Pick<Plan, "machines" | "makespan" | "lowerBound" | "machinesLowerBound">,
  effort: "fast" | "normal" | "high" = "normal",
): boolean {
  if (effort === "fast") return false;
  const { machines, makespan, lowerBound, machinesLowerBound = machines } = plan;
  return machinesLowerBound < machines || makespan > lowerBound * (1 + SMALL_GAP[effort]);
}
