// Two machines with two slots each (section 2.3 of "Cardinality Constrained Scheduling in Online
// Models").
//
// The first two jobs are kept apart. The third joins the larger of them if it is at most 1/φ of its
// size, and else the smaller. The fourth takes the last slot. The ratio is φ = (1 + √5)/2, and no
// online rule has a better one.
import {
  EvenkeelError,
  type Guarantee,
  type Scheduler,
  type SchedulerAlgorithm,
  type SchedulerOptions,
  type SchedulerState,
} from "@evenkeel/core";
import { BaseScheduler, describeScheduler, plural } from "@evenkeel/core/internal";

const PHI = 1.618033988749895;

class GoldenScheduler extends BaseScheduler {
  constructor(options: SchedulerOptions, saved?: SchedulerState) {
    super("golden", options, saved);
    if (this.machines === 2 && this.cap === 2) return;
    const [cap, other] =
      this.cap === null ? ["no cap", "greedy"] : [`cap ${this.cap}`, "guarded or two-lane"];
    throw new EvenkeelError(
      "NOT_APPLICABLE",
      `golden is for 2 machines with cap 2, not ${plural(this.machines, "machine")} with ${cap}; ` +
        `use ${other}`,
    );
  }

  get guarantee(): Guarantee {
    return { ratio: PHI, migration: 0 };
  }

  protected arrive(job: number): void {
    const { count, counts, loads, sizes } = this.ledger;
    if (count !== 3) return this.ledger.put(job, counts[1] < counts[0] ? 1 : 0);
    const larger = loads[1] > loads[0] ? 1 : 0;
    // The quotient of two tiny sizes is accurate, where a product with φ would not be.
    this.ledger.put(job, sizes[job] / loads[larger] <= PHI - 1 ? larger : 1 - larger);
  }
}

/** The best possible online rule for 2 machines with cap 2. Any other shape is `NOT_APPLICABLE`. */
export function createGoldenScheduler(options: SchedulerOptions): Scheduler {
  return new GoldenScheduler(options);
}

export const golden: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "golden",
    model: "online",
    summary: "Parts the first two jobs; the third joins the larger if it is at most 1/φ of it.",
    range: "m = k = 2",
    guarantee: "ratio φ ≈ 1.618, the best possible",
    options: [],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new GoldenScheduler(options, saved),
);
