// Chooses the bands that a rebalance aims for.
//
// They lie around the fair loads. Where those are out of reach, the loads of a fresh plan stand in
// for them, so there is always a plan inside. Both depend on the jobs and the options alone, and a
// plan inside either is left as it is, so a second call finds nothing to do. Aiming at bands, rather
// than spending until a budget is gone, makes no move for nothing.
import type { Bound } from "@evenkeel/core";
import { divisorsOf } from "@evenkeel/core/internal";
import { isPlain, type Request } from "../problem/request.js";
import { Best, isWithin, type Rated, UNLIMITED } from "../state/best.js";
import { compare, falling } from "../state/goal.js";
import {
  type Bands,
  bandsAround,
  bandsUnder,
  fairLoads,
  insideOf,
  isInside,
} from "../steps/bands.js";
import type { Change, Wish } from "../steps/change.js";
import { tryAll } from "../steps/polish.js";
import { approach, enter } from "./reach.js";
import type { Yardstick } from "./yardstick.js";

/** The bands to go for, and the best plan found in or near them, whatever the budget. */
interface Aim {
  readonly bands: Bands;
  readonly plan: Rated;
}

/** A fresh plan that is beaten by this factor was a poor one, and stands in for nothing. */
const CLEARLY = 1.005;

function bandsFor(marks: Float64Array, { level, tolerance }: Wish): Bands {
  const around = bandsAround(marks, tolerance);
  return level ? around : bandsUnder(around.highs[0], marks.length);
}

export function fairBands({ instance, falling: sizes }: Request, bound: Bound, wish: Wish): Bands {
  const ones = new Float64Array(instance.machines).fill(1);
  if (!wish.level) return bandsFor(ones.fill(bound.value), wish);
  const divisors = Float64Array.from(divisorsOf(instance) ?? ones);
  const mean = instance.rules?.objective === "mean";
  return bandsFor(fairLoads(sizes, { divisors, mean }), wish);
}

/** Undefined if the start is as good as can be asked. */
export function aim(
  change: Change,
  start: Rated,
  fair: Bands,
  yardstick: Yardstick,
): Aim | undefined {
  const { plan: fresh, bound } = yardstick;
  const into = (bands: Bands, inside?: Rated): Aim => ({
    bands,
    plan: enter(change, start, bands, inside),
  });
  if (fresh && isInside(fair, fresh.loads)) return into(fair, fresh);
  const bands = fresh && bandsFor(fresh.loads, change.wish);
  const settled =
    !bands ||
    isInside(bands, start.loads) ||
    compare(falling(start.loads), falling(fresh.loads)) <= 0;

  // The old plan may be a better way to the fair loads than a fresh start was.
  const known = Math.min(start.makespan, fresh?.makespan ?? Infinity);
  const isFarOff = !fresh || fresh.makespan > CLEARLY * Math.max(bound.value, fair.highs[0]);
  const doubtful = isFarOff && !isPlain(change.state.model.instance);
  const isNearMiss = !settled && known <= fair.highs[0] * (1 + change.wish.tolerance);
  // With few units the answer is exact, so it is the same from any plan.
  const witness = new Best({ goal: insideOf(fair) }, fresh ?? start);
  if (tryAll(change, witness)) {
    if (isInside(fair, witness.plan.loads)) return into(fair, witness.plan);
  } else if ((bound.value <= fair.highs[0] && isNearMiss) || doubtful) {
    const tried = into(fair);
    if (isInside(fair, tried.plan.loads)) return tried;
    const nearest = doubtful ? approach(change, start, fair) : start;
    if (CLEARLY * (1 + change.wish.tolerance) * nearest.makespan < known)
      return { bands: fair, plan: nearest };
  }
  return settled ? undefined : into(bands, fresh);
}

/** The plan aimed for, or else the nearest that the budget allows and the makespan that it missed. */
export function afford(change: Change, start: Rated, { bands, plan }: Aim): [Rated, number?] {
  const { budget } = change.wish;
  const nearest = isWithin(plan.bill, budget) ? plan : approach(change, start, bands);
  const isShort = !isInside(bands, nearest.loads) && !isWithin(UNLIMITED, budget);
  return isShort ? [nearest, bands.highs[0]] : [nearest];
}
