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
import { assignmentOf, isWithin, rate, type Rated } from "../ruled/best.js";
import { compare, LEVEL } from "../ruled/goal.js";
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

function bandsFor(marks: Float64Array, { level, tolerance }: Wish): Bands {
  const around = bandsAround(marks, tolerance);
  return level ? around : bandsUnder(around.highs[0], marks.length);
}

function fairBands({ instance, falling }: Request, bound: Bound, wish: Wish): Bands {
  const ones = new Float64Array(instance.machines).fill(1);
  if (!wish.level) return bandsFor(ones.fill(bound.value), wish);
  const divisors = Float64Array.from(divisorsOf(instance) ?? ones);
  const mean = instance.rules?.objective === "mean";
  return bandsFor(fairLoads(falling, { divisors, mean }), wish);
}

/** The bands to go for, and the cheapest plan found in or near them, whatever the budget. */
function aim(
  change: Change,
  start: Rated,
  fair: Bands,
  { plan: fresh, bound }: Yardstick,
): { bands: Bands; plan: Rated } {
  const into = (bands: Bands, inside?: Rated): { bands: Bands; plan: Rated } => ({
    bands,
    plan: enter(change, start, bands, inside),
  });
  if (fresh === undefined) return into(fair);
  if (isInside(fair, fresh.loads)) return into(fair, fresh);
  const bands = bandsFor(fresh.loads, change.wish);
  const ranked = ({ loads, bill }: Rated): number[] => LEVEL.score(loads, bill, true);
  const settled = isInside(bands, start.loads) || compare(ranked(start), ranked(fresh)) <= 0;
  // The old plan may be a better way to the fair loads than a fresh start was. With few units the
  // attempt is exact, so its outcome is the same from any plan.
  if (bound.value <= fair.highs[0] && (!settled || start.homes.length <= FEW_UNITS)) {
    const tried = into(fair);
    if (isInside(fair, tried.plan.loads)) return tried;
  }
  return settled ? { bands, plan: start } : into(bands, fresh);
}

/** `jobOrigins` are by rank. */
export function fewMoves(request: Request, jobOrigins: Int32Array, wish: Wish): Moved {
  const { instance, falling } = request;
  let capped: { homes: Int32Array; bound: Bound } | undefined;
  if (instance.rules === undefined && instance.speeds === undefined) {
    // Most calls end here, and so need no model of the rules.
    const problem = problemOf(request, instance);
    capped = { homes: mendCap(problem, jobOrigins), bound: problem.bound };
    const bill = billOf(jobOrigins, falling, capped.homes);
    checkAffordable(bill, wish.budget, instance);
    const loads = Float64Array.from(loadsOf(falling, capped.homes, instance.machines));
    if (isInside(fairBands(request, capped.bound, wish), loads)) {
      const { homes } = capped;
      return { ...capped, forcedMoves: bill.moves, forced: movedOf(jobOrigins, homes) };
    }
  }

  const model = modelFor(request);
  let bound = capped?.bound ?? boundOfModel(model);
  let start: Rated | undefined;
  const usual = 2e7 + workFor(model.units.count, wish.effort);
  const meter = new Meter(
    (work) =>
      start &&
      wish.watcher?.({
        makespan: start.makespan,
        lowerBound: bound.value,
        done: work / (work + usual),
      }),
  );
  const origins = new Origins(model, jobOrigins);
  const change: Change = { state: new Occupancy(model), origins, meter, wish };
  const fair = fairBands(request, bound, wish);
  const yardstick = yardstickOf(request, change, fair, bound);
  start = capped ? rate(change.state.reset(capped.homes), origins) : mendRules(change, yardstick);

  let [plan, missed]: [Rated, number?] = [start];
  if (!isInside(fair, start.loads)) {
    ({ bound } = yardstick());
    const aimed = meter.stopped ? { bands: fair, plan } : aim(change, start, fair, yardstick());
    const arrived = aimed.plan === start || isInside(aimed.bands, aimed.plan.loads);
    const affordable = isWithin(aimed.plan.bill, wish.budget);
    plan = arrived && affordable ? aimed.plan : approach(change, start, aimed.bands);
    if (!affordable && !isInside(aimed.bands, plan.loads)) missed = aimed.bands.highs[0];
  }
  const forced = forcedOf(change, start, plan);
  const forcedMoves = Math.min(start.bill.moves, forced.length);
  return { homes: assignmentOf(model, plan.homes), bound, forcedMoves, forced, missed };
}
