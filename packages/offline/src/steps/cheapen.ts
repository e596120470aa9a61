// Annealing for a small bill, with the bands as one more rule.
//
// The price of a move doubles through the round, which is its cooling. A machine's pull toward its
// band grows while it is outside, as the penalty of a broken row does. So the search hovers at the
// edge of what is allowed, and each time that it is inside, the plan is offered.
import type { Best } from "../state/best.js";
import { type Bands, bandsByMachine } from "./bands.js";
import type { Change } from "./change.js";
import { PricedAnnealer } from "./priced-annealer.js";

const FIRST_PULL = 20;
const MOST_PULL = 1e9;
const GROWTH = 1.1;
const FADING = 0.99;

export function cheapen(change: Change, best: Best, bands: Bands, work: number): void {
  const { state, origins } = change;
  const annealer = new PricedAnnealer(change, best.plan);
  const { proposals, penalties, pulls, lows, highs } = annealer;
  const machines = Array.from(pulls.keys());
  Object.assign(annealer, { jump: 0.25, linear: 1, square: 0 });
  pulls.fill(FIRST_PULL);
  for (const done of annealer.round(work)) {
    annealer.charge(0.8 * (1 + done) * annealer.deterrent, origins.byCost ? 0.95 : 0.05);
    const matched = bandsByMachine(
      bands,
      pulls.map((_, machine) => state.load(machine)),
    );
    lows.set(matched.lows);
    highs.set(matched.highs);
    annealer.pass();
    best.consider(state, annealer.bill);
    for (const machine of machines) {
      const factor = annealer.distance(machine, state.load(machine)) > 0 ? GROWTH : FADING;
      pulls[machine] = Math.min(MOST_PULL, Math.max(1, pulls[machine] * factor));
    }
    const heavy = machines.filter((machine) => state.load(machine) > highs[machine]);
    annealer.focusOn(penalties.review(proposals, true), heavy);
    proposals.magnets = machines.filter((machine) => state.load(machine) < lows[machine]);
  }
}
