// Large jobs go to the lightest machine, and small ones to the machine with the most free slots.
import type {
  Guarantee,
  JsonObject,
  Scheduler,
  SchedulerAlgorithm,
  SchedulerOptions,
  SchedulerState,
} from "@evenkeel/core";
import { BaseScheduler, checkWhole, describeScheduler } from "@evenkeel/core/internal";

export interface TwoLaneOptions extends SchedulerOptions {
  /** About how many jobs will come. By default, enough to fill every slot. */
  readonly expectedJobs?: number;
}

class TwoLaneScheduler extends BaseScheduler {
  private readonly expectedJobs?: number;

  constructor(options: TwoLaneOptions, saved?: SchedulerState) {
    super("two-lane", options, saved);
    if (options.expectedJobs !== undefined)
      this.expectedJobs = checkWhole("expectedJobs", options.expectedJobs, 0);
  }

  get guarantee(): Guarantee {
    return { ratio: this.cap === null ? 2 - 1 / this.machines : this.trivialRatio, migration: 0 };
  }

  protected arrive(job: number): void {
    const { ledger } = this;
    const { counts, loads } = ledger;
    let best = ledger.lightWithRoom.winner;
    const binds = (this.expectedJobs ?? Infinity) > ledger.cap;
    if (binds && ledger.sizes[job] < ledger.total / ledger.count) {
      for (let i = 0; i < this.machines; i++) {
        if (counts[i] < counts[best] || (counts[i] === counts[best] && loads[i] > loads[best]))
          best = i;
      }
    }
    ledger.put(job, best);
  }

  protected override settings(): JsonObject {
    return this.expectedJobs === undefined ? {} : { expectedJobs: this.expectedJobs };
  }
}

/** The rule for caps that will fill: it saves the slots of light machines for large jobs. */
export function createTwoLaneScheduler(options: TwoLaneOptions): Scheduler {
  return new TwoLaneScheduler(options);
}

export const twoLane: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "two-lane",
    model: "online",
    summary: "Sends large jobs to light machines, and small jobs to those with slots to spare.",
    range: "any m and k",
    guarantee: "ratio min(m, k); 2 − 1/m with no cap",
    options: ["expectedJobs"],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new TwoLaneScheduler(options, saved),
);
