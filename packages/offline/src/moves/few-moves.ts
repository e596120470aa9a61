// Chooses the bands that a rebalance aims for, and goes there from the old plan.
//
// The bands lie around the fair loads. Where those are out of reach, the loads of a fresh plan stand
// in for them, so there is always a plan inside. Both depend on the jobs and the options alone, and
// a plan inside either is left as it is, so a second call finds nothing to do. Aiming at bands,
// rather than spending until a budget is gone, makes no move for nothing.
import type { Bound } from "@evenkeel/core";
import { boundOfModel, divisorsOf, loadsOf } from "@evenkeel/core/internal";
import { modelFor } from "../place/place.js";
import { problemOf } from "../problem/problem.js";
import type { Answer, Request } from "../problem/request.js";
import { assignmentOf, isWithin, rate, type Rated, UNLIMITED } from "../ruled/best.js";
import { compare, falling } from "../ruled/goal.js";
import { Meter } from "../ruled/meter.js";
import { Occupancy } from "../ruled/occupancy.js";
import { billOf, movedOf, Origins } from "../ruled/origins.js";
import { FEW_UNITS, workFor } from "../ruled/search.js";
import { type Bands, bandsAround, bandsUnder, fairLoads, isInside } from "./bands.js";
import type { Change, Wish } from "./change.js";
import { checkAffordable, forcedOf, mendCap, mendRules } from "./forced-moves.js";
import { approach, enter } from "./reach.js";
import { type Yardstick, yardstickOf } from "./yardstick.js";

export interface Moved extends Answer {
  /** The fewest moves found that keep the rules. */
  readonly forcedMoves: number;
  /** The ranks of the jobs that no plan near this one could have left in place. */
  readonly forced: readonly number[];
  /** The makespan that was aimed for, if a budget kept the plan out of its bands. */
  readonly missed?: number;
}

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

function fairBands({ instance, falling: sizes }: Request, bound: Bound, wish: Wish): Bands {
  const ones = new Float64Array(instance.machines).fill(1);
  if (!wish.level) return bandsFor(ones.fill(bound.value), wish);
  const divisors = Float64Array.from(divisorsOf(instance) ?? ones);
  const mean = instance.rules?.objective === "mean";
  return bandsFor(fairLoads(sizes, { divisors, mean }), wish);
}

/** Undefined if the start is as good as can be asked. */
function aim(change: Change, start: Rated, fair: Bands, yardstick: Yardstick): Aim | undefined {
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

  // The old plan may be a better way to the fair loads than a fresh start was. With few units the
  // attempt is exact, so its outcome is the same from any plan.
  const known = Math.min(start.makespan, fresh?.makespan ?? Infinity);
  const doubtful = !fresh || fresh.makespan > CLEARLY * Math.max(bound.value, fair.highs[0]);
  const possible = bound.value <= fair.highs[0] && (!settled || start.homes.length <= FEW_UNITS);
  if (possible || doubtful) {
    const tried = into(fair);
    if (isInside(fair, tried.plan.loads)) return tried;
    const nearest = doubtful ? approach(change, start, fair) : start;
    if (CLEARLY * (1 + change.wish.tolerance) * nearest.makespan < known)
      return { bands: fair, plan: nearest };
  }
  return settled ? undefined : into(bands, fresh);
}

/** With no rules the start needs no model, and most calls end with it. */
function startUnderCap(
  request: Request,
  origins: Int32Array,
  wish: Wish,
): Moved & { isFair: boolean } {
  const { instance, falling: sizes } = request;
  const problem = problemOf(request, instance);
  const homes = mendCap(problem, origins);
  checkAffordable(billOf(origins, sizes, homes), wish.budget, instance);
  const loads = Float64Array.from(loadsOf(sizes, homes, instance.machines));
  const isFair = isInside(fairBands(request, problem.bound, wish), loads);
  const forced = movedOf(origins, homes);
  return { homes, bound: problem.bound, forcedMoves: forced.length, forced, isFair };
}

/** The plan aimed for, or else the nearest that the budget allows and the makespan that it missed. */
function afford(change: Change, start: Rated, { bands, plan }: Aim): [Rated, number?] {
  const { budget } = change.wish;
  const nearest = isWithin(plan.bill, budget) ? plan : approach(change, start, bands);
  const isShort = !isInside(bands, nearest.loads) && !isWithin(UNLIMITED, budget);
  return isShort ? [nearest, bands.highs[0]] : [nearest];
}

/** `jobOrigins` are by rank. */
export function fewMoves(request: Request, jobOrigins: Int32Array, wish: Wish): Moved {
  const { rules, speeds } = request.instance;
  const capped = (rules ?? speeds) ? undefined : startUnderCap(request, jobOrigins, wish);
  if (capped?.isFair) return capped;

  const model = modelFor(request);
  const known = capped?.bound ?? boundOfModel(model);
  const usualWork = 2e7 + workFor(model.units.count, wish.effort);
  let makespan: number | undefined = undefined;
  const meter = new Meter((work) => {
    const done = work / (work + usualWork);
    return makespan === undefined || wish.watcher?.({ makespan, lowerBound: known.value, done });
  });
  const origins = new Origins(model, jobOrigins);
  const change: Change = { state: new Occupancy(model), origins, meter, wish };
  const fair = fairBands(request, known, wish);
  const yardstick = yardstickOf(request, change, fair, known);
  const start = capped
    ? rate(change.state.reset(capped.homes), origins)
    : mendRules(change, yardstick);
  ({ makespan } = start);

  const measured = isInside(fair, start.loads) ? undefined : yardstick();
  const aimed = measured && !meter.stopped ? aim(change, start, fair, measured) : undefined;
  const [plan, missed] = aimed ? afford(change, start, aimed) : [start];
  const forced = forcedOf(change, start, plan);
  const forcedMoves = Math.min(start.bill.moves, forced.length);
  const bound = measured?.bound ?? known;
  return { homes: assignmentOf(model, plan.homes), bound, forcedMoves, forced, missed };
}
