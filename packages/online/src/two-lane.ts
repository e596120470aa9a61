// A rule for caps that will fill: it saves the slots of light machines for large jobs.
//
// Greedy lets the light machines spend their slots on small jobs, and the last large jobs must then
// go to heavy ones. So this rule overrides greedy in one case: the job is below the running mean,
// and greedy's machine is short of slots. That job takes the second lane, to the heaviest of the
// machines that hold the fewest jobs.
//
// This is not in the paper. Under a cap, only the ratio of any plan is proved: min(m, k). With no
// cap there are always slots to spare, and the rule is greedy.
import type {
  Guarantee,
  JsonObject,
  Scheduler,
  SchedulerAlgorithm,
  SchedulerOptions,
  SchedulerState,
} from "@evenkeel/core";
import { BaseScheduler, checkWhole, describeScheduler, Tournament } from "@evenkeel/core/internal";

/** The free slots that a machine keeps back, per job that the average machine has yet to get. */
const RESERVE = 3 / 4;

export interface TwoLaneOptions extends SchedulerOptions {
  /** About how many jobs will come. By default, enough to fill every slot. */
  readonly expectedJobs?: number;
}

export class TwoLaneScheduler extends BaseScheduler {
  private readonly expectedJobs?: number;
  /** The machines that held `fewest` jobs, by falling load. Some may have got another since. */
  private readonly roomy = new Tournament(this.machines, () => Infinity);
  private fewest = -1;

  constructor(options: TwoLaneOptions, saved?: SchedulerState, name: string = "two-lane") {
    super(name, options, saved);
    if (options.expectedJobs !== undefined)
      this.expectedJobs = checkWhole("expectedJobs", options.expectedJobs, 0);
  }

  get guarantee(): Guarantee {
    return { ratio: this.cap === null ? 2 - 1 / this.machines : this.trivialRatio, migration: 0 };
  }

  protected arrive(job: number): void {
    this.ledger.put(job, this.choose(job));
  }

  /** The machine that this rule wants. It copes with earlier jobs that went elsewhere. */
  protected choose(job: number): number {
    const { ledger } = this;
    const lightest = ledger.lightWithRoom.winner;
    const large = ledger.sizes[job] >= ledger.total / ledger.count;
    return large || this.canSpareSlot(lightest) ? lightest : this.roomiest();
  }

  protected override settings(): JsonObject {
    return this.expectedJobs === undefined ? {} : { expectedJobs: this.expectedJobs };
  }

  private canSpareSlot(machine: number): boolean {
    const { machines, expectedJobs = Infinity } = this;
    const { cap, count, counts } = this.ledger;
    if (cap === Infinity) return true;
    // Once more jobs have come than were expected, the hint says nothing of how many are left.
    const expected = Math.min(count <= expectedJobs ? expectedJobs : Infinity, machines * cap);
    return cap - counts[machine] - 1 >= (RESERVE * (expected - count)) / machines;
  }

  private roomiest(): number {
    const { roomy } = this;
    const { counts, loads } = this.ledger;
    for (;;) {
      const machine = roomy.winner;
      if (machine < 0) {
        this.fewest = counts.reduce((a, b) => Math.min(a, b));
        counts.forEach((count, i) => count === this.fewest && roomy.set(i, -loads[i]));
      } else if (counts[machine] === this.fewest) {
        return machine;
      } else {
        roomy.set(machine, Infinity);
      }
    }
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
