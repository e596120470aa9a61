// The fewest machines that keep every load under the ceiling, and every other rule.
//
// Counting gives the first number to try. Quick searches go up from there until one finds a plan,
// and full ones then go down again. What is proved impossible on the way raises the lower bound.
import { EvenkeelError } from "@evenkeel/core";
import {
  atPlace,
  boundOfModel,
  checkMachines,
  MAX_MACHINES,
  totalOf,
} from "@evenkeel/core/internal";
import type { Answer, Request } from "../problem/request.js";
import type { Effort } from "../search/search.js";
import type { Method } from "./method.js";
import { modelFor, place } from "./place.js";

export interface Fewest extends Answer {
  readonly machines: number;
  readonly machinesLowerBound: number;
}

/** So many numbers are tried one by one before the steps grow. */
const SINGLE_STEPS = 8;

export function withMachines<Item>(request: Request<Item>, machines: number): Request<Item> {
  return { ...request, instance: { ...request.instance, machines } };
}

/** The range of numbers worth trying. Throws if not even a machine for each unit would do. */
function rangeOf(request: Request): { least: number; most: number } {
  const { cap, rules } = request.instance;
  const mean = rules?.objective === "mean";
  // Even counts and means are left out: they are the rules that a further machine can break.
  const loose = { ...rules, ...(mean && { objective: undefined, maxLoad: undefined }) };
  const machines = Math.max(1, Math.min(request.order.length, MAX_MACHINES));
  const instance = {
    ...request.instance,
    machines,
    cap: cap === "even" ? null : cap,
    rules: loose,
  };
  const model = modelFor({ ...request, instance });
  const least = model.rows.reduce((most, row) => {
    const needed = (totalOf(row, model) / atPlace(row.most, 0)) * (1 - 1e-12);
    return row.wording && needed > most ? Math.ceil(needed) : most;
  }, 1);
  if (least <= request.order.length) checkMachines(least);
  boundOfModel(model);
  return { least, most: Math.max(1, Math.min(model.units.count, machines)) };
}

export function placeOnFewest(request: Request, method: Method): Fewest {
  const { cap, rules } = request.instance;
  const monotone = cap !== "even" && rules?.objective !== "mean";
  const { least, most } = rangeOf(request);
  let lower = least;
  let best: (Answer & { machines: number }) | undefined;
  let failure: unknown;
  let stopped = false;

  function succeeds(machines: number, how: Method): boolean {
    try {
      best = { ...place(withMachines(request, machines), how), machines };
      return true;
    } catch (error) {
      const code = error instanceof EvenkeelError ? error.code : undefined;
      if (code !== "DOES_NOT_FIT" && code !== "NO_PLAN_FOUND") throw error;
      if (code === "DOES_NOT_FIT" && (monotone || machines === lower)) {
        lower = Math.max(lower, machines + 1);
      }
      if (code === "NO_PLAN_FOUND" || failure === undefined || lower > machines) failure = error;
      return false;
    }
  }

  /** Ends at the first plan that keeps the rules. */
  function probe(machines: number, effort: Effort): boolean {
    const watcher: Method["watcher"] = (progress) => {
      stopped ||= method.watcher?.({ ...progress, done: 0 }) === false;
      return false;
    };
    return succeeds(machines, { effort, level: false, watcher });
  }

  /** Goes down from a number that is enough, in growing steps and then by halves. */
  function narrow(enough: number, tooFew: number, effort: Effort): number {
    for (let step = 1; enough - (tooFew = Math.max(tooFew, lower - 1)) > 1 && !stopped; step *= 2) {
      const machines = Math.max(enough - step, (enough + tooFew) >> 1);
      if (probe(machines, effort)) enough = machines;
      else tooFew = machines;
    }
    return enough;
  }

  let [tooFew, machines] = [least - 1, least];
  while (!probe(machines, machines < most ? "fast" : method.effort)) {
    if (machines >= most) throw failure;
    tooFew = machines;
    machines = Math.min(most, machines + Math.max(1, machines - least - SINGLE_STEPS));
  }
  machines = narrow(machines, tooFew, "fast");
  if (method.effort !== "fast") machines = narrow(machines, 0, method.effort);
  // If the full search takes another way and finds nothing, the plan at hand stays.
  if (!stopped) succeeds(machines, method);
  return { ...(best as Answer), machines, machinesLowerBound: lower };
}
