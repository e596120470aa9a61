// Looks for any plan that keeps the rules, with little regard for the loads.
//
// Breaking a row is so dear that the search only descends or walks sideways. A row that stays broken
// grows dearer, until mending it is worth breaking others, which then have their turn.
import { Annealer } from "./annealer.js";
import type { Best } from "../state/best.js";
import type { Meter } from "../state/meter.js";
import type { Occupancy } from "../state/occupancy.js";

const FIRST_PENALTY = 100;
/** Loads drift from the average by about this share. */
const DRIFT = 0.1;

export function mend(state: Occupancy, best: Best, meter: Meter, work: number): void {
  const annealer = new Annealer(state.reset(best.plan.homes), meter);
  const { proposals, penalties, lows, highs } = annealer;
  const { average } = state;
  lows.fill(average);
  highs.fill(average);
  if (average > 0) annealer.scale = Math.min(1 / (DRIFT * average), Number.MAX_VALUE);
  penalties.stiffen(1, FIRST_PENALTY);
  const hasTime = meter.allow(work);
  while (hasTime() && best.plan.hard + best.plan.soft > 0) {
    proposals.focus = penalties.review(proposals, false);
    annealer.pass();
    best.consider(state);
  }
}
