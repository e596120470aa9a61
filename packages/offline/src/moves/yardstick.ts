// What `balance` makes of the same jobs and rules. It shows how level a rebalance can hope to get.
import { type Bound, EvenkeelError } from "@evenkeel/core";
import { place } from "../place/place.js";
import type { Request } from "../problem/request.js";
import { rate, type Rated } from "../state/best.js";
import { type Bands, isInside } from "../steps/bands.js";
import type { Change } from "../steps/change.js";

export interface Yardstick {
  /** Absent if the search gave up. The old plan may keep the rules all the same. */
  readonly plan?: Rated;
  readonly failure?: EvenkeelError;
  /** The search may have raised it. */
  readonly bound: Bound;
}

/** The search runs when the result is first asked for, and ends early inside the fair bands. */
export function yardstickOf(
  request: Request,
  { state, meter, wish }: Change,
  fair: Bands,
  known: Bound,
): () => Yardstick {
  const { starts, jobs } = state.model.units;
  let cutShort = false;

  function search(enough: number): Required<Omit<Yardstick, "failure">> {
    const { homes, bound } = place(request, {
      ...wish,
      watcher: ({ makespan }) => {
        meter.report();
        cutShort = makespan <= enough;
        return !cutShort && !meter.stopped;
      },
    });
    return {
      plan: rate(state.reset(state.homes.map((_, unit) => homes[jobs[starts[unit]]]))),
      bound,
    };
  }

  function measure(): Yardstick {
    try {
      const quick = search(fair.highs[0]);
      const isFair = quick.plan.soft === 0 && isInside(fair, quick.plan.loads);
      return cutShort && !isFair ? search(-1) : quick;
    } catch (failure) {
      if (!(failure instanceof EvenkeelError) || failure.code !== "NO_PLAN_FOUND") throw failure;
      return { failure, bound: known };
    }
  }

  let found: Yardstick | undefined;
  return () => (found ??= measure());
}
