import type { Plan } from "@evenkeel/core";
import { type NamedPlan, planChunks, type TableOptions } from "@evenkeel/io";
import { formatNumber } from "@evenkeel/io/internal";
import { deliver, type Output } from "./output.js";

export function deliverPlan(
  output: Output,
  named: NamedPlan & { readonly plan: Plan<unknown> },
  extras: Pick<TableOptions, "sources" | "makespanBefore">,
): Promise<void> {
  const { plan, moves } = named;
  const { makespanBefore } = extras;
  const gist = [
    `makespan ${formatNumber(plan.makespan)}`,
    makespanBefore !== undefined && `before ${formatNumber(makespanBefore)}`,
    plan.optimal ? "optimal" : `lower bound ${formatNumber(plan.lowerBound)}`,
    moves !== undefined && `moves ${formatNumber(moves.length)}`,
  ];
  const chunks = planChunks(named, output.format, { ...output, ...extras });
  return deliver(output, chunks, gist.filter(Boolean).join(", "));
}
