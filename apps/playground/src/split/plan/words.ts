// What the page says of a plan. It speaks of the heaviest load, where the libraries say "makespan".
import { explainBound, verify } from "@evenkeel/core";
import { plural } from "@evenkeel/core/internal";
import { describeRules, formatNumber, formatPercent } from "@evenkeel/io/internal";
import { asSentence } from "../../figures.js";
import { formatLoads, formatSize } from "./draw.js";
import type { Made } from "./steps.js";

const MOST_WARNINGS = 3;

/** The jobs that differ from the plan in use, or else from the plan with no pins. */
export interface Changes {
  /** Largest first. */
  readonly moved: readonly number[];
  readonly added: number;
}

function formatLoad(made: Made, load: number): string {
  return formatLoads(made, [load])[0];
}

/** The names of the largest load and of the smallest. */
function termsOf({ plan: { rules } }: Made): [string, string] {
  if (rules?.objective === "mean") return ["Highest average", "Lowest average"];
  return rules?.machines?.[0].size ? ["Fullest", "Emptiest"] : ["Heaviest load", "Lightest load"];
}

function gapOf({ plan: { makespan, lowerBound } }: Made): string {
  return formatPercent(makespan > lowerBound ? (makespan - lowerBound) / lowerBound : 0);
}

export function factsOf(made: Made): [string, string][] {
  const { machines, machinesLowerBound, makespan, loads, lowerBound } = made.plan;
  const [largest, smallest] = termsOf(made);
  const facts: [string, string][] = [
    [largest, formatLoad(made, makespan)],
    [
      smallest,
      formatLoad(
        made,
        loads.reduce((a, b) => Math.min(a, b)),
      ),
    ],
    ["Lower bound", formatLoad(made, lowerBound)],
    ["Gap", gapOf(made)],
  ];
  return machinesLowerBound ? [["Machines", formatNumber(machines)], ...facts] : facts;
}

/** How good the plan is, and how that is known. */
export function verdictOf(made: Made): [string, string] {
  const { optimal, lowerBound, lowerBoundReason, machines, machinesLowerBound: least } = made.plan;
  const gap = gapOf(made).replace("<", "");
  const verdict = optimal
    ? "This plan is optimal."
    : `This plan is at most ${gap} above the optimum.`;
  const floor = `No plan gets below ${formatLoad(made, lowerBound)}: ${explainBound(lowerBoundReason)}.`;
  if (least === undefined) return [verdict, floor];
  const fewest =
    least < machines
      ? `This plan takes ${plural(machines, "machine")}, and none takes fewer than ${formatNumber(least)}.`
      : `No plan takes fewer than these ${plural(machines, "machine")}.`;
  return [fewest, `On so many: ${verdict.toLowerCase()} ${floor}`];
}

export function rulesInWords(made: Made): string[] {
  const { plan, machineNames } = made;
  const rules = describeRules(made);
  const off = plan.unspread ? (verify(plan, { machineNames }).warnings ?? []) : [];
  return [
    ...(rules.length > 0 ? [`Rules: ${rules.join("; ")}.`] : []),
    ...off.slice(0, MOST_WARNINGS).map(asSentence),
  ];
}

/** `free` is the rebalance with no pins, which knows what the change itself forces. */
export function changeInWords(made: Made, free: Made, { moved, added }: Changes): string {
  const { forcedMoves = 0, makespanBefore = 0 } = free.plan;
  const news = added > 0 ? ` ${plural(added, "job is", "jobs are")} new.` : "";
  const short = made.plan.stoppedShort ? " More moves would level the loads further." : "";
  if (moved.length === 0) {
    return `Nothing moves.${news + short || " Change a size, add a job or take a machine away."}`;
  }
  const why =
    forcedMoves > 0
      ? `Fewer machines, the cap or the rules force ${formatNumber(forcedMoves)} of the moves.`
      : `Where they stood, the old jobs would reach ${formatLoad(made, makespanBefore)}.`;
  const size = formatSize(
    made,
    moved.reduce((sum, job) => sum + made.plan.sizes[job], 0),
  );
  return `${plural(moved.length, "job moves", "jobs move")}, of size ${size} in all. ${why}${news}${short}`;
}

/** What the pins cost, against the plan with none. `others` move for their sake. */
export function pinsInWords(made: Made, free: Made, pins: number, others: number): string {
  const [before, after] = [free, made].map(({ plan }) => plan.makespan);
  const [from, to] = [before, after].map((load) => formatLoad(made, load));
  const subject = pins === 1 ? "The pin costs" : `The ${plural(pins, "pin")} cost`;
  const term = `the ${termsOf(made)[0].toLowerCase()}`;
  const cost =
    after > before && from !== to
      ? `${formatPercent(after / before - 1)}: ${term} goes from ${from} to ${to}`
      : `nothing: ${term} is ${to}`;
  const room =
    others === 0 ? "No other job moves" : plural(others, "other job moves", "other jobs move");
  return `${subject} ${cost}. ${room} for ${pins === 1 ? "it" : "them"}.`;
}
