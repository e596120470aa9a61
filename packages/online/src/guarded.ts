// `two-lane`, or a user's own rule, inside a guard that overrules it when it heads for a trap.
//
// The ratio is below 6.73 whatever the rule does, where section 2.2 of "Cardinality Constrained
// Scheduling in Online Models" proves 120. The invariants are in guard/guard.ts. With no cap, or
// fewer than 3 machines, there is no guard, and the rule keeps its own ratio.
import type {
  Guarantee,
  JobId,
  JsonObject,
  Scheduler,
  SchedulerAlgorithm,
  SchedulerState,
} from "@evenkeel/core";
import { checkOptions, describeScheduler } from "@evenkeel/core/internal";
import { Guard } from "./guard/guard.js";
import { type Propose, Proposer } from "./guard/proposal.js";
import { type TwoLaneOptions, TwoLaneScheduler } from "./two-lane.js";

const RATIO = 6.73;

export interface GuardedOptions extends TwoLaneOptions {
  /** Your own rule, in place of `two-lane`. A saved state does not hold it. */
  readonly propose?: Propose;
}

class GuardedScheduler extends TwoLaneScheduler {
  private readonly guard?: Guard;
  private proposer?: Proposer;
  /** What `propose` said of the job that is arriving. */
  private proposal?: number;
  /** Whether a user's rule has had a say, now or before a restore. */
  private proposed: boolean;

  constructor(options: TwoLaneOptions, saved?: SchedulerState) {
    super(options, saved, "guarded");
    if (this.cap !== null && this.machines >= 3) this.guard = new Guard(this.ledger);
    this.proposed = saved?.memory.proposed === true;
  }

  /** Lets a user's rule, if there is one, name the machines from here on. */
  following(propose: Propose | undefined): this {
    if (propose === undefined) return this;
    this.proposer = new Proposer(propose);
    this.proposed = true;
    return this;
  }

  override get guarantee(): Guarantee {
    const own = this.proposed ? this.trivialRatio : super.guarantee.ratio;
    return { ratio: this.guard === undefined ? own : Math.min(own, RATIO), migration: 0 };
  }

  protected override admit(id: JobId, size: number): void {
    this.proposal = this.proposer?.ask({ id, size }, this.ledger);
  }

  protected override arrive(job: number): void {
    const { guard, ledger } = this;
    const wanted = this.proposal ?? this.choose(job);
    if (guard === undefined) {
      return ledger.put(job, ledger.hasRoom(wanted) ? wanted : this.choose(job));
    }
    const size = ledger.sizes[job];
    const machine = guard.allows(wanted, size) ? wanted : guard.choose(size);
    ledger.put(job, machine);
    guard.record(machine);
  }

  protected override memory(): JsonObject {
    return { proposed: this.proposed };
  }
}

/**
 * Follows `two-lane`, or your `propose`, for as long as that is safe. Under a cap the makespan is
 * at most 6.73 times the optimum, whatever is proposed.
 */
export function createGuardedScheduler(options: GuardedOptions): Scheduler {
  return new GuardedScheduler(options).following(options.propose);
}

/**
 * Brings back a saved `guarded` scheduler with its `propose`, which a state cannot hold.
 * `restoreScheduler` opens the same state, but goes on with `two-lane`.
 */
export function restoreGuardedScheduler(
  state: unknown,
  options: Pick<GuardedOptions, "propose"> = {},
): Scheduler {
  checkOptions(options);
  return (guarded.restore(state) as GuardedScheduler).following(options.propose);
}

export const guarded: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "guarded",
    model: "online",
    summary: "Follows two-lane, and overrules it before a machine hoards too many free slots.",
    range: "any m and k",
    guarantee: "ratio min(m, k, 6.73); 2 − 1/m with no cap",
    options: ["expectedJobs"],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new GuardedScheduler(options, saved),
);
