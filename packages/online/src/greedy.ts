// Each job goes to the least-loaded machine that has a free slot.
//
// With no cap this is list scheduling, of ratio 2 − 1/m. A cap leaves only the ratio of any plan,
// min(m, k), and that is nearly reached: tiny jobs use up the slots of the light machines, and the
// large jobs that follow must share the one machine that is left.
import type {
  Guarantee,
  Scheduler,
  SchedulerAlgorithm,
  SchedulerOptions,
  SchedulerState,
} from "@evenkeel/core";
import { BaseScheduler, describeScheduler } from "@evenkeel/core/internal";

class GreedyScheduler extends BaseScheduler {
  constructor(options: SchedulerOptions, saved?: SchedulerState) {
    super("greedy", options, saved);
  }

  get guarantee(): Guarantee {
    return { ratio: this.cap === null ? 2 - 1 / this.machines : this.trivialRatio, migration: 0 };
  }

  protected arrive(job: number): void {
    this.ledger.put(job, this.ledger.lightWithRoom.winner);
  }
}

/** Puts each job on the least-loaded machine with room. The right choice when there is no cap. */
export function createGreedyScheduler(options: SchedulerOptions): Scheduler {
  return new GreedyScheduler(options);
}

export const greedy: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "greedy",
    model: "online",
    summary: "Puts each job on the least-loaded machine with a free slot.",
    range: "any m and k",
    guarantee: "ratio min(m, k); 2 − 1/m with no cap",
    options: [],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new GreedyScheduler(options, saved),
);
