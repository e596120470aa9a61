// Places jobs on a given number of machines, by the search that suits the rules.
import { type Bound, EvenkeelError } from "@evenkeel/core";
import {
  boundOfModel,
  breaches,
  ceilingOf,
  checkCeiling,
  type Model,
} from "@evenkeel/core/internal";
import { modelOf, reorder, withRounding } from "@evenkeel/core/internal";
import { makespanOf, problemOf } from "../problem/problem.js";
import { type Answer, isPlain, type Request } from "../problem/request.js";
import { assignmentOf, Best, rate } from "../state/best.js";
import { enumerate } from "../ruled/enumerate.js";
import { LEVEL } from "../state/goal.js";
import { Meter } from "../state/meter.js";
import { Occupancy } from "../state/occupancy.js";
import { FEW_UNITS, searchUnderRules, WORK_TO_ENUMERATE } from "../ruled/search.js";
import { level } from "../search/level.js";
import { allowanceFor, search } from "../search/search.js";
import type { Method } from "./method.js";

/** The model of a request, with its jobs in the order of their ranks. */
export function modelFor({ instance, falling, order }: Request): Model {
  const bare = instance.rules === undefined && instance.speeds === undefined;
  return modelOf(bare ? { ...instance, sizes: falling, ids: null } : reorder(instance, order));
}

/** The error for a search whose nearest plan is this one. */
export function noPlan(model: Model, assignment: Int32Array, proved: boolean): EvenkeelError {
  const [breach = "a limit is passed by a rounding"] = breaches({ ...model.instance, assignment });
  const wayOut = "loosen that rule or add a machine";
  return proved
    ? new EvenkeelError(
        "DOES_NOT_FIT",
        `a search ruled out every plan; in one of the nearest, ${breach}; ${wayOut}`,
      )
    : new EvenkeelError(
        "NO_PLAN_FOUND",
        `the search found no plan that keeps every rule, though there may be one; in its ` +
          `nearest, ${breach}; raise the effort, ${wayOut}`,
      );
}

/** A counting argument tells the user more than a search does, so it is kept where it suffices. */
function raised(bound: Bound, makespan: number, proved: boolean): Bound {
  return proved && makespan > bound.value ? { value: makespan, reason: { kind: "search" } } : bound;
}

function levelExactly(request: Request, homes: Int32Array): Int32Array {
  const state = new Occupancy(modelFor(request)).reset(homes);
  const best = new Best({ goal: LEVEL }, rate(state));
  enumerate(state, best, new Meter(), WORK_TO_ENUMERATE);
  return best.plan.homes;
}

function placePlainly(request: Request, method: Method): Answer {
  const { instance } = request;
  const { effort, watcher } = method;
  const ceiling = withRounding(ceilingOf(instance));
  const model = ceiling < Infinity ? modelFor(request) : undefined;
  if (model) boundOfModel(model);
  const problem = problemOf(request, instance);
  let stopped = false;
  const found = search(problem, allowanceFor(problem, effort), (progress) => {
    stopped = progress.makespan <= ceiling && watcher?.(progress) === false;
    return !stopped;
  });
  let { homes } = found;
  if (method.level && !stopped) {
    homes = level(problem, homes, effort);
    const few = homes.length <= FEW_UNITS && homes.length > problem.machines;
    if (few && effort !== "fast") homes = levelExactly(request, homes);
  }
  if (!found.proved && !model) return { homes, bound: problem.bound };
  const makespan = makespanOf(problem, homes);
  const bound = raised(problem.bound, makespan, found.proved);
  if (model && makespan > ceiling) {
    checkCeiling(model, bound);
    throw noPlan(model, homes, false);
  }
  return { homes, bound };
}

/** Throws `DOES_NOT_FIT` or `NO_PLAN_FOUND` rather than break a hard rule. */
export function place(request: Request, method: Method): Answer {
  if (isPlain(request.instance)) return placePlainly(request, method);
  const model = modelFor(request);
  const bound = boundOfModel(model);
  const { plan, proved } = searchUnderRules(model, bound, method.effort, method.watcher);
  const homes = assignmentOf(model, plan.homes);
  if (plan.hard > 0) throw noPlan(model, homes, proved);
  return { homes, bound: raised(bound, plan.makespan, proved && plan.soft === 0) };
}
