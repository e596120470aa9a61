// The cheapest way into the bands that can be found, or the nearest approach that a budget allows.
import { seededRandom } from "@evenkeel/core/internal";
import { Best, isWithin, rate, type Rated, UNLIMITED } from "../state/best.js";
import { FEW_UNITS } from "../ruled/search.js";
import { align } from "../steps/align-machines.js";
import {
  type Bands,
  bandsByMachine,
  bandsUnder,
  goalOf,
  isInside,
  isUniform,
} from "../steps/bands.js";
import type { Change } from "../steps/change.js";
import { press } from "../steps/press.js";
import { annealingWork, polish, tryAll } from "../steps/polish.js";
import { type Attempt, stepToBands } from "../steps/step-to-bands.js";
import { takeBack } from "../steps/take-back.js";

/** Attempts are repeated with noise, up to this often and while their work stays under this. */
const MOST_ATTEMPTS = 24;
const REPEAT_WORK = 2e6;
const MOST_BISECTIONS = 16;
/** A bill that is over the budget by more than this factor is not worth cheapening. */
const HOPE = 1.5;
const MOST_EXTRA = 7e7;

/** Offers the plans of a few attempts. Returns whether any of them reached the bands. */
function attempt(change: Change, best: Best, start: Rated, terms: Omit<Attempt, "noise">): boolean {
  const { state, origins, meter } = change;
  const random = seededRandom(1);
  const hasTime = meter.allow(REPEAT_WORK);
  const most = start.homes.length <= FEW_UNITS ? 1 : MOST_ATTEMPTS;
  let reached = false;
  for (let i = 0; i < most && hasTime(); i++) {
    const noise = i === 0 ? (): number => 1 : (): number => 1 + (i % 4 || 0.1) * random();
    const inside = stepToBands(change, start, { ...terms, noise });
    if (!inside && !terms.partly) continue;
    // Taking moves back works on plain sums too, and may undo the last digit.
    best.offer(rate(state, origins));
    takeBack(change, terms.bands);
    best.offer(rate(state, origins));
    reached ||= inside;
  }
  return reached;
}

/** The bands by machine: the high ones go to the machines that hold the units too large to share. */
function byHolding({ state }: Change, start: Rated, bands: Bands): Bands {
  const { units, divisors, machines } = state.model;
  const giants = new Float64Array(machines);
  start.homes.forEach((machine, unit) => {
    const load = units.sizes[unit] / divisors[machine];
    if (load > bands.highs[machines - 1]) giants[machine] = Math.max(giants[machine], load);
  });
  return bandsByMachine(bands, giants, start.loads);
}

/** May pass the budget. Given a `fresh` plan inside the bands, it always reaches them. */
export function enter(change: Change, start: Rated, bands: Bands, fresh?: Rated): Rated {
  const { state, origins } = change;
  const { machines, units } = state.model;
  const best = new Best({ goal: goalOf(bands, change), origins }, start);
  const aligned = ({ homes }: Rated, bySize: boolean): Rated =>
    rate(state.reset(align(change, homes, bySize)), origins);
  const matchings = [byHolding(change, start, bands)];
  if (fresh && !isUniform(bands)) matchings.push(bandsByMachine(bands, aligned(fresh, true).loads));
  for (const matched of matchings) {
    attempt(change, best, start, {
      ...origins.prices(origins.byCost ? 0.95 : 0),
      bands: matched,
      budget: UNLIMITED,
      chains: 100 + 4 * machines,
      work: 3e7 + 500 * units.count,
      partly: false,
    });
  }
  const { loads, bill } = best.plan;
  if (fresh && (!isInside(bands, loads) || bill.moves >= units.jobs.length / 4)) {
    const refitted = aligned(fresh, false);
    best.offer(refitted);
    takeBack(change, bandsByMachine(bands, refitted.loads));
    best.offer(rate(state, origins));
  }
  const hoped = { moves: best.plan.bill.moves / HOPE, cost: best.plan.bill.cost / HOPE };
  if (units.count <= FEW_UNITS || isWithin(hoped, change.wish.budget)) polish(change, best, bands);
  return best.plan;
}

/** Bisection finds the lowest makespan that the budget allows. What is left serves the others. */
export function approach(change: Change, start: Rated, bands: Bands): Rated {
  const { state, origins } = change;
  const { budget } = change.wish;
  const { machines, units } = state.model;
  const best = new Best({ goal: goalOf(bands, change), origins, budget }, start);
  // A unit is priced by the shares of the two budgets that it takes.
  const [byMoves, byCost] = [1 / (budget.moves + 1), 1 / (budget.cost / origins.typicalCost + 1)];
  const costShare = byCost > 0 ? Math.min(0.99, byCost / (byMoves + byCost)) : 0;
  const prices = origins.prices(costShare);
  const terms = { ...prices, budget, chains: 2, work: 5e6 + 200 * units.count, partly: false };
  let missed = bands.highs[0];
  for (let i = 0; i < MOST_BISECTIONS && best.plan.makespan > missed * (1 + 1e-6); i++) {
    const aim = i === 0 ? missed : missed + (best.plan.makespan - missed) / 2;
    if (!attempt(change, best, start, { ...terms, bands: bandsUnder(aim, machines) })) missed = aim;
  }
  if (!tryAll(change, best)) {
    const work = Math.min(1.7 * annealingWork(change), annealingWork(change) + MOST_EXTRA);
    press(change, best, { from: start, target: bands.highs[0], costShare, work });
  }
  const matched = byHolding(change, best.plan, bands);
  attempt(change, best, best.plan, { ...terms, bands: matched, chains: 0, partly: true });
  return best.plan;
}
