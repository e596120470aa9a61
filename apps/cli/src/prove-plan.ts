import type { Plan } from "@evenkeel/core";
import { worthProving } from "@evenkeel/core/internal";
import type { Effort } from "@evenkeel/offline";
import { searching } from "./plan/progress.js";

/** The plan after `prove`, if its gap calls for that. Only then is the solver loaded. */
export async function provePlan<Found extends Plan<unknown>>(
  plan: Found,
  effort: Effort | undefined,
): Promise<Found> {
  if (!worthProving(plan, effort)) return plan;
  const { prove } = await import("@evenkeel/ilp");
  return searching((onProgress) => prove(plan, { effort, onProgress }), "proving");
}
