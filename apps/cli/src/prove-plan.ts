import type { Plan } from "@evenkeel/core";
import { worthProving } from "@evenkeel/core/internal";
import { formatNumber, formatPercent } from "@evenkeel/io/internal";
import type { Effort } from "@evenkeel/offline";
import { withProgress } from "./terminal.js";

/** The plan after `prove`, if its gap calls for that. Only then is the solver loaded. */
export async function provePlan<Found extends Plan<unknown>>(
  plan: Found,
  effort: Effort | undefined,
): Promise<Found> {
  if (!worthProving(plan, effort)) return plan;
  const { prove } = await import("@evenkeel/ilp");
  return withProgress((report) =>
    prove(plan, {
      effort,
      onProgress: ({ done, makespan, lowerBound }) =>
        report(() => {
          const gap = formatPercent(makespan / lowerBound - 1);
          return `proving ${Math.floor(100 * done)}%: makespan ${formatNumber(makespan)}, gap ${gap}`;
        }),
    }),
  );
}
