// The machines take turns, whatever the sizes.
//
// Job counts differ by at most one at all times. The ratio is that of any plan, min(m, k), and by
// section 2.1 of "Cardinality Constrained Scheduling in Online Models" no rule that keeps the
// counts this close beats m when k is large.
import type {
  Guarantee,
  Scheduler,
  SchedulerAlgorithm,
  SchedulerOptions,
  SchedulerState,
} from "@evenkeel/core";
import { BaseScheduler, describeScheduler } from "@evenkeel/core/internal";

class RoundRobinScheduler extends BaseScheduler {
  constructor(options: SchedulerOptions, saved?: SchedulerState) {
    super("round-robin", options, saved);
  }

  get guarantee(): Guarantee {
    return { ratio: this.trivialRatio, migration: 0 };
  }

  protected arrive(job: number): void {
    this.ledger.put(job, (this.ledger.count - 1) % this.machines);
  }
}

/** Gives the jobs to the machines in turn, so that their counts differ by at most one. */
export function createRoundRobinScheduler(options: SchedulerOptions): Scheduler {
  return new RoundRobinScheduler(options);
}

export const roundRobin: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "round-robin",
    model: "online",
    summary: "Gives the jobs to the machines in turn, whatever their sizes.",
    range: "any m and k",
    guarantee: "ratio min(m, k)",
    options: [],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new RoundRobinScheduler(options, saved),
);
