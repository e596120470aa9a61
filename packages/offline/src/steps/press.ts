// Annealing for a low makespan within a budget.
//
// A load above the target costs its square, and more so on a machine that stays among the heaviest.
// The price of a move rises while the bill is over the budget, and falls while it is under. So the
// moves that buy the least are taken back, to pay for better ones. In the first half of the round,
// rules may be broken on the way.
import { largestOf } from "@evenkeel/core/internal";
import { type Best, isWithin, type Rated } from "../state/best.js";
import type { Change } from "./change.js";
import { PricedAnnealer } from "./priced-annealer.js";

/** The scale of the loads, and the penalties with it, rise by about e^COOLING in all. */
const COOLING = 3;
/** The heaviest machines are those beyond this share of the way from the target to the makespan. */
const HEAVY = 0.85;

export interface Pressing {
  readonly from: Rated;
  readonly target: number;
  /** The share of a move's price that is for its cost. */
  readonly costShare: number;
  readonly work: number;
}

export function press(
  change: Change,
  best: Best,
  { from, target, costShare, work }: Pressing,
): void {
  const { state, wish } = change;
  const annealer = new PricedAnnealer(change, from);
  const { proposals, penalties, pulls } = annealer;
  const machines = Array.from(pulls.keys());
  const leastPrice = 0.45 * annealer.deterrent;
  let [price, before] = [leastPrice, 0];
  annealer.highs.fill(target);
  annealer.scale *= 3;
  proposals.level = target;
  for (const done of annealer.round(work)) {
    if (best.plan.makespan <= target) return;
    const cooling = 1 + COOLING * (done - before);
    before = done;
    annealer.scale *= cooling;
    penalties.stiffen(cooling, 10 + 200 * done);
    annealer.strict = done > 0.5 && state.isClean;
    annealer.charge(price, costShare);
    annealer.pass();
    best.consider(state, annealer.bill);

    const factor = isWithin(annealer.bill, wish.budget) ? 0.99 : 1.05;
    price = Math.min(1e15, Math.max(leastPrice, price * factor));
    const loads = pulls.map((_, machine) => state.load(machine));
    const line = target + HEAVY * (largestOf(loads) - target);
    for (const machine of machines) {
      pulls[machine] = Math.min(
        1e9,
        Math.max(1, pulls[machine] * (loads[machine] > line ? 1.06 : 0.995)),
      );
    }
    const culprits = annealer.strict ? [] : penalties.review(proposals, done < 0.5);
    annealer.focusOn(
      culprits,
      machines.filter((machine) => loads[machine] > line),
    );
  }
}
