// A plan for a terminal: a bar for each machine, then how good the plan is, then what moved.
import { explainBound } from "@evenkeel/core";
import { checkWhole, plural } from "@evenkeel/core/internal";
import { listed } from "../table/columns/find-column.js";
import type { Source } from "../types.js";
import { describeRules, formatLoad } from "./describe-rules.js";
import { describeSource } from "./describe-source.js";
import type { FullPlan } from "./full-plan.js";
import { formatNumber, formatPercent } from "./number-format.js";
import { paint } from "./rows.js";
import { machineLines } from "./table/machine-lines.js";
import { moveLines } from "./table/move-lines.js";
import { pad, wrap } from "./text-width.js";

/** How to draw the table. The other formats ignore these. */
export interface TableOptions {
  /** Whether to use ANSI colours. Off by default. */
  readonly colour?: boolean;
  /** The columns of the terminal; 100 by default. */
  readonly width?: number;
  /** The files that the jobs came from, to say which columns and units were taken. */
  readonly sources?: readonly Source[];
  /** The makespan that the jobs had before the moves. */
  readonly makespanBefore?: number;
}

const LABEL_WIDTH = 13;

/** How far a budget let a rebalance get, if it stopped it. */
export function describeShortfall(
  { plan }: Pick<FullPlan, "plan">,
  makespan: number,
): string | undefined {
  const target = plan.stoppedShort?.target;
  if (target === undefined) return undefined;
  const [reached, aim] = [makespan, target].map((load) => formatLoad(plan, load));
  return makespan > target
    ? `the budget stopped it short, at makespan ${reached} where the target is ${aim}`
    : `the budget stopped it short: the makespan ${reached} meets its target, but other loads are not yet level`;
}

function fewestMachines({
  machines,
  machinesLowerBound: least,
}: FullPlan["plan"]): string | undefined {
  if (least === undefined) return undefined;
  return least < machines
    ? `${formatNumber(machines)}; no plan does with fewer than ${formatNumber(least)}`
    : `${formatNumber(machines)} (the fewest possible)`;
}

function summaryLines(full: FullPlan, width: number, options: TableOptions): string[] {
  const { plan, loads, makespan } = full;
  const wrapped = (text: string): string => wrap(text, LABEL_WIDTH, width);
  const { cap, classCap, lowerBound, lowerBoundReason } = plan;
  const counts = [
    `${formatNumber(plan.assignment.length)} on ${plural(plan.machines, "machine")}`,
    cap === "even" ? "even counts" : cap && `at most ${formatNumber(cap)} each`,
    classCap && `at most ${plural(classCap, "class", "classes")} each`,
  ];
  const load = (value: number): string => formatLoad(plan, value);
  const { makespanBefore } = options;
  const before = makespanBefore === undefined ? "" : ` (before: ${load(makespanBefore)})`;
  const facts = [["jobs", counts.filter(Boolean).join(", ")]];
  const add = (label: string, text: string | undefined): void => {
    if (text) facts.push([label, wrapped(text)]);
  };
  add("machines", fewestMachines(plan));
  add("rules", describeRules(full).join("; "));
  add("not spread", plan.unspread && listed(plan.unspread.map(String)));
  if (plan.rules ?? plan.speeds) add("lightest", load(loads.reduce((a, b) => Math.min(a, b))));
  facts.push(["makespan", paint(load(makespan), "bold", options.colour) + before]);
  if (lowerBound !== undefined) {
    const reason = lowerBoundReason === undefined ? "" : ` (${explainBound(lowerBoundReason)})`;
    const gap = makespan <= lowerBound ? 0 : (makespan - lowerBound) / lowerBound;
    const proved = plan.optimal === true ? ` (${paint("optimal", "green", options.colour)})` : "";
    facts.push(["lower bound", wrapped(load(lowerBound) + reason)]);
    facts.push(["gap", formatPercent(gap) + proved]);
  }
  add("moves", describeShortfall(full, makespan));
  for (const source of options.sources ?? []) add("read", describeSource(source));
  return facts.map(([label, fact]) => pad(label, LABEL_WIDTH, "left") + fact);
}

export function planTable(full: FullPlan, options: TableOptions): string {
  const width = checkWhole("width", options.width ?? 100, 1);
  const lines = [
    ...machineLines(full, width, options.colour),
    ...moveLines(full, width, options.colour),
    "",
    ...summaryLines(full, width, options),
  ];
  return `${lines.join("\n")}\n`;
}
