// The course of a rebalance: mend the old plan, and if it is then not fair, aim and go there.
import { boundOfModel, loadsOf } from "@evenkeel/core/internal";
import { modelFor } from "../place/place.js";
import { problemOf } from "../problem/problem.js";
import type { Answer, Request } from "../problem/request.js";
import { assignmentOf, rate } from "../state/best.js";
import { Meter } from "../state/meter.js";
import { Occupancy } from "../state/occupancy.js";
import { billOf, movedOf, Origins } from "../state/origins.js";
import { workFor } from "../ruled/search.js";
import { afford, aim, fairBands } from "./aim.js";
import { isInside } from "../steps/bands.js";
import type { Change, Wish } from "../steps/change.js";
import { checkAffordable, forcedOf, mendCap, mendRules } from "./forced-moves.js";
import { yardstickOf } from "./yardstick.js";

export interface Moved extends Answer {
  /** The fewest moves found that keep the rules. */
  readonly forcedMoves: number;
  /** The ranks of the jobs that no plan near this one could have left in place. */
  readonly forced: readonly number[];
  /** The makespan that was aimed for, if a budget kept the plan out of its bands. */
  readonly missed?: number;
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
