// The plan that a rebalance sets out from: the old one, mended with as few moves as can be found.
//
// With a cap alone, lifting the smallest jobs of each overfull machine gives the least count and
// size at once. Under rules, the units that break one are lifted and placed anew, and a search then
// looks for a cheaper way.
import { EvenkeelError } from "@evenkeel/core";
import { type Instance, isAllowed, plural } from "@evenkeel/core/internal";
import type { Problem } from "../problem/problem.js";
import { assignmentOf, Best, isWithin, rate, type Rated } from "../state/best.js";
import { construct } from "../ruled/construct.js";
import { HARD, SOFT } from "../state/occupancy.js";
import { type Bill, EVICTED, movedOf } from "../state/origins.js";
import { placeGreedily, UNPLACED } from "../search/greedy.js";
import { align } from "../steps/align-machines.js";
import { bandsUnder, goalOf } from "../steps/bands.js";
import type { Change } from "../steps/change.js";
import { polish } from "../steps/polish.js";
import { takeBack } from "../steps/take-back.js";
import type { Yardstick } from "./yardstick.js";

/** The homes that keep the cap with the fewest moves, and the least size moved. */
export function mendCap(problem: Problem, origins: Int32Array): Int32Array {
  const { machines, cap, fewest, most } = problem;
  const counts = new Int32Array(machines);
  // Under "even", the larger counts go to the machines whose next job is the largest.
  let larger = cap === "even" ? origins.length % machines : Infinity;
  const homes = origins.map((origin) => {
    if (origin < 0 || counts[origin] === most) return UNPLACED;
    if (counts[origin] === fewest && larger-- <= 0) return UNPLACED;
    counts[origin]++;
    return origin;
  });
  return placeGreedily(problem, homes);
}

/** Puts each unit where it stood, unless that adds a fault of these kinds, and then the rest. */
function refit(change: Change, kinds: number[]): Rated {
  const { state, origins } = change;
  const { allowed, units } = state.reset([]).model;
  const faults = (): number => kinds.reduce((sum, kind) => sum + state.faults[kind], 0);
  let lifted = units.count < units.jobs.length;
  const order = Array.from(state.homes.keys());
  const isPinned = (unit: number): number => +(allowed?.[unit]?.length === 1);
  const worth = order.map((unit) => (origins.byCost ? origins.toll(unit, -1, 0, 1) : 0));
  for (const unit of order.sort((a, b) => isPinned(b) - isPinned(a) || worth[b] - worth[a])) {
    const origin = isPinned(unit) ? (allowed?.[unit]?.[0] as number) : origins.of(unit);
    if (origin < 0 || !isAllowed(allowed?.[unit], origin)) continue;
    const before = faults();
    state.put(unit, origin);
    if (faults() <= before) continue;
    state.lift(unit);
    lifted = true;
  }
  construct(state);
  if (lifted) takeBack(change, bandsUnder(Infinity, state.model.machines));
  return rate(state, origins);
}

/** Whether the plan moves only the jobs whose machines are gone. */
function isLeast({ origins }: Change, { bill }: Rated): boolean {
  return bill.moves === origins.ofJob.filter((origin) => origin === EVICTED).length;
}

export function checkAffordable(forced: Bill, budget: Bill, { rules }: Instance): void {
  if (isWithin(forced, budget)) return;
  const cause = `removed machines or the ${rules ? "rules" : "cap"}`;
  const limit =
    forced.moves > budget.moves
      ? `the limit is ${budget.moves}; allow at least ${forced.moves}`
      : `the ${rules?.moveCost ? "cost of moving" : "size moved"} is limited to ${budget.cost}; ` +
        `allow at least ${forced.cost}`;
  const message = `${cause} force ${plural(forced.moves, "move")}, but ${limit}`;
  throw new EvenkeelError("BUDGET_TOO_SMALL", message);
}

/** The cheapest plan found that keeps the rules and the budget. `spread` yields to the budget. */
export function mendRules(change: Change, yardstick: () => Yardstick): Rated {
  const { state, origins, wish } = change;
  const anywhere = bandsUnder(Infinity, state.model.machines);
  const terms = { goal: goalOf(anywhere, change), origins };
  const lenient = refit(change, [HARD]);
  // A spread that is as good as `balance` can make it is not worth a move.
  const isSound = ({ hard, soft }: Rated): boolean =>
    hard === 0 && (soft === 0 || soft <= (yardstick().plan?.soft ?? Infinity));
  const best = new Best(terms, lenient);
  const isDone = (): boolean => isLeast(change, best.plan) && isSound(best.plan);
  if (!isDone() && state.table.soft.includes(1)) best.offer(refit(change, [HARD, SOFT]));
  if (!isDone()) polish(change, best, anywhere);
  if (!isSound(best.plan)) {
    const { plan: fresh, failure } = yardstick();
    if (fresh === undefined) throw failure;
    state.reset(align(change, fresh.homes, false));
    takeBack(change, anywhere);
    if (best.offer(rate(state, origins))) polish(change, best, anywhere);
  }
  if (isWithin(best.plan.bill, wish.budget)) return best.plan;

  const thrifty = new Best({ ...terms, budget: wish.budget }, lenient);
  if (!isLeast(change, best.plan)) polish(change, thrifty, anywhere);
  if (!thrifty.isValid) checkAffordable(best.plan.bill, wish.budget, state.model.instance);
  return thrifty.plan;
}

/** The jobs that `plan` moves and cannot take back without breaking a rule. */
export function forcedOf(change: Change, start: Rated, plan: Rated): number[] {
  const { state, origins } = change;
  let { homes } = start;
  if (plan !== start && !isLeast(change, start)) {
    ({ homes } = state.reset(plan.homes));
    takeBack(change, bandsUnder(Infinity, state.model.machines), false);
  }
  return movedOf(origins.ofJob, assignmentOf(state.model, homes));
}
