import type { Best } from "../ruled/best.js";
import { enumerate } from "../ruled/enumerate.js";
import { FEW_UNITS, WORK_TO_ENUMERATE, workFor } from "../ruled/search.js";
import type { Bands } from "./bands.js";
import type { Change } from "./change.js";
import { cheapen } from "./cheapen.js";

/** Without rows the steps are nearly always the fewest, and annealing gets this share of the work. */
const FREE_SHARE = 0.05;

/** Looks for a better plan: among all if the units are few, and else by annealing. */
export function polish(change: Change, best: Best, bands: Bands): void {
  const { state, meter, wish } = change;
  const { units, instance } = state.model;
  if (units.count <= FEW_UNITS && enumerate(state, best, meter, WORK_TO_ENUMERATE)) return;
  const work = workFor(units.count, wish.effort) * (instance.rules ? 0.5 : FREE_SHARE);
  cheapen(change, best, bands, work);
}
