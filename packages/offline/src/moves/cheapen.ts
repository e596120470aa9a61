// Annealing for a small bill, with the bands as one more rule.
//
// The price of a move doubles through the round, which is its cooling. A machine's pull toward its
// band grows while it is outside, as the penalty of a broken row does. So the search hovers at the
// edge of what is allowed, and each time that it is inside, the plan is offered.
import { Annealer } from "../ruled/annealer.js";
import { assignmentOf, type Best } from "../ruled/best.js";
import { type Bands, bandsByMachine } from "./bands.js";
import type { Change } from "./change.js";

const FIRST_PULL = 20;
const MOST_PULL = 1e9;
const GROWTH = 1.1;
const FADING = 0.99;
/** A round of fewer passes finds nothing. */
const FEWEST_PASSES = 50;

/** Adjusts the pulls, and points the proposals at what is outside, broken or away from home. */
function steer(annealer: Annealer, { state, origins }: Change): void {
  const { proposals, penalties, pulls, lows } = annealer;
  const focus = penalties.review(proposals, true);
  const magnets: number[] = [];
  for (let machine = 0; machine < pulls.length; machine++) {
    const load = state.load(machine);
    const outside = annealer.distance(machine, load) > 0;
    pulls[machine] = Math.min(MOST_PULL, Math.max(1, pulls[machine] * (outside ? GROWTH : FADING)));
    if (load < lows[machine]) magnets.push(machine);
    else if (outside) for (const unit of proposals.unitsOn(machine)) focus.push(unit);
  }
  state.homes.forEach((home, unit) => origins.of(unit) !== home && focus.push(unit));
  Object.assign(proposals, { focus, magnets });
}

export function cheapen(change: Change, best: Best, bands: Bands, work: number): void {
  const { state, origins, meter } = change;
  const { model, homes } = state.reset(best.plan.homes);
  const annealer = new Annealer(state, meter, origins);
  const { pulls } = annealer;
  if (work < FEWEST_PASSES * annealer.passWork) return;
  Object.assign(annealer.bill, origins.bill(assignmentOf(model, homes)));
  const size = state.totals.reduce((sum, total) => sum + total) / homes.length;
  const divisor = pulls.reduce((sum, _, machine) => sum + state.divisor(machine), 0) / pulls.length;
  const scale = size > 0 ? Math.min(divisor / size, Number.MAX_VALUE) : 1;
  Object.assign(annealer, { jump: 0.25, linear: 1, square: 0, scale });
  pulls.fill(FIRST_PULL);
  const { perMove, perCost } = origins.prices(origins.byCost ? 0.95 : 0.05);
  // At about the logarithm of the number of possible moves, a needless one is seldom made.
  const firstPrice = 0.55 * (32 - Math.clz32(Math.min(model.machines * homes.length, 2 ** 31)));
  const start = meter.work;
  for (let done = 0; done < 1 && !meter.stopped; done = (meter.work - start) / work) {
    annealer.perMove = firstPrice * (1 + done) * perMove;
    annealer.perCost = firstPrice * (1 + done) * perCost;
    const loads = pulls.map((_, machine) => state.load(machine));
    const { lows, highs } = bandsByMachine(bands, loads);
    annealer.lows.set(lows);
    annealer.highs.set(highs);
    annealer.pass();
    best.consider(state, annealer.bill);
    steer(annealer, change);
  }
}
