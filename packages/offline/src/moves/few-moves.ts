// Chooses the makespan that a rebalance aims for, and the cheapest way there that it can find.
//
// The target is the lower bound plus the tolerance, if a fresh search can get that low, and else
// the fresh makespan plus the tolerance. Either way the fresh plan meets it, so there is always a
// way. If the budget does not allow that way, bisection finds the lowest target that it does allow.
// Aiming at a target, rather than spending until the budget is gone, makes no move for nothing.
import type { Bound } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";
import { type Change, type Cost, costOf } from "./forced-moves.js";
import { align } from "./align-machines.js";
import { takeBack } from "./take-back.js";
import { makespanOf } from "../problem/problem.js";
import { allowanceFor, search } from "../search/search.js";
import { type Attempt, Lowering } from "./lower-to-target.js";

const UNLIMITED: Cost = { moves: Infinity, size: Infinity };
/** Attempts are repeated with noise, up to this often and while their work stays under this. */
const MOST_ATTEMPTS = 24;
const REPEAT_WORK = 1e6;
const MOST_BISECTIONS = 16;

function within(cost: Cost, budget: Cost): boolean {
  return cost.moves <= budget.moves && cost.size <= budget.size;
}

/** Of some plans, the one with the fewest moves; then the lowest makespan. */
function cheapest({ problem, origins }: Change, plans: Int32Array[]): Int32Array | undefined {
  const rated = plans.map((homes) => ({
    homes,
    moves: costOf(problem, origins, homes).moves,
    makespan: makespanOf(problem, homes),
  }));
  return rated.sort((a, b) => a.moves - b.moves || a.makespan - b.makespan)[0]?.homes;
}

/** The plans of a few attempts that meet the target and the budget by exact sums. */
function attempts(change: Change, attempt: Omit<Attempt, "noise">): Int32Array[] {
  const { problem, origins } = change;
  const random = seededRandom(1);
  const plans: Int32Array[] = [];
  for (let i = 0, work = 0; i < MOST_ATTEMPTS && work < REPEAT_WORK; i++) {
    const noise = i === 0 ? (): number => 1 : (): number => 1 + (i % 4 || 0.1) * random();
    const lowering = new Lowering(change, { ...attempt, noise });
    const found = lowering.run();
    work += lowering.work + 20 * origins.length + 100 * problem.machines;
    if (found === null || makespanOf(problem, found) > attempt.target) continue;
    const homes = takeBack(change, found, attempt.target);
    if (within(costOf(problem, origins, homes), attempt.budget)) plans.push(homes);
  }
  return plans;
}

function reach(change: Change, target: number, fresh: Int32Array): Int32Array {
  const { problem, origins } = change;
  const plans = attempts(change, {
    target,
    budget: UNLIMITED,
    sizeShare: 0,
    sizeUnit: 1,
    chains: 100 + 4 * problem.machines,
    work: 3e7 + 500 * origins.length,
  });
  const best = cheapest(change, plans);
  if (best !== undefined && costOf(problem, origins, best).moves < origins.length / 4) return best;
  const refitted = takeBack(change, align(change, fresh), target);
  return cheapest(change, [best ?? refitted, refitted]) ?? refitted;
}

function approach(change: Change, target: number, budget: Cost): Int32Array {
  const { problem, start } = change;
  const work = 5e6 + 200 * start.length;
  // A job is priced by the shares of the two budgets that it takes.
  const typical = problem.falling[start.length >> 1] || problem.falling[0];
  const [byMoves, bySize] = [1 / (budget.moves + 1), 1 / (budget.size / typical + 1)];
  const sizeShare = bySize > 0 ? Math.min(0.99, bySize / (byMoves + bySize)) : 0;
  let best = start;
  let reached = makespanOf(problem, start);
  let missed = target;
  for (let i = 0; i < MOST_BISECTIONS && reached - missed > 1e-6 * reached; i++) {
    const aim = i === 0 ? target : missed + (reached - missed) / 2;
    const attempt = { target: aim, budget, sizeShare, sizeUnit: typical, chains: 2, work };
    const found = cheapest(change, attempts(change, attempt));
    if (found === undefined) missed = aim;
    else reached = makespanOf(problem, (best = found));
  }
  return best;
}

/** The new homes, and the lower bound, which the fresh search may have raised. */
export function fewMoves(
  change: Change,
  tolerance: number,
  budget: Cost,
): { homes: Int32Array; bound: Bound } {
  const { problem, origins, start } = change;
  const before = makespanOf(problem, start);
  const wished = problem.bound.value * (1 + tolerance);
  if (before <= wished) return { homes: start, bound: problem.bound };

  const fresh = search(problem, allowanceFor(problem, "normal"), (now) => now.makespan > wished);
  const yardstick = makespanOf(problem, fresh.homes);
  const raised = fresh.proved && yardstick > problem.bound.value;
  const bound: Bound = raised ? { value: yardstick, reason: { kind: "search" } } : problem.bound;
  const target = yardstick <= wished ? wished : yardstick * (1 + tolerance);
  if (before <= target) return { homes: start, bound };

  const homes = reach(change, target, fresh.homes);
  const affordable = within(costOf(problem, origins, homes), budget);
  return { homes: affordable ? homes : approach(change, target, budget), bound };
}
