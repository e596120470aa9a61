import type { Best } from "../state/best.js";
import { enumerate } from "../ruled/enumerate.js";
import { FEW_UNITS, WORK_TO_ENUMERATE, workFor } from "../ruled/search.js";
import type { Bands } from "./bands.js";
import type { Change } from "./change.js";
import { cheapen } from "./cheapen.js";

/** Without rules the steps are nearly always the fewest, and annealing gets this share of the work. */
const FREE_SHARE = 0.1;
/** That work stops growing at this many units. Among so many, a step of the right size is at hand. */
const FREE_UNITS = 100;

export function annealingWork({ state, wish }: Change): number {
  const { units, instance } = state.model;
  if (instance.rules) return workFor(units.count, wish.effort);
  return FREE_SHARE * workFor(Math.min(units.count, FREE_UNITS), wish.effort);
}

/** Offers every plan that may be better, if the units are few. True if it got through them. */
export function tryAll({ state, meter }: Change, best: Best): boolean {
  return state.homes.length <= FEW_UNITS && enumerate(state, best, meter, WORK_TO_ENUMERATE);
}

/** Looks for a cheaper plan in the bands. */
export function polish(change: Change, best: Best, bands: Bands): void {
  if (!tryAll(change, best)) cheapen(change, best, bands, annealingWork(change) / 2);
}
