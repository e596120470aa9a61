// A user's own rule, and the checks that keep its mistakes away from the books.
import { EvenkeelError, type Job } from "@evenkeel/core";
import { invalidOption, type Ledger, quote } from "@evenkeel/core/internal";

/** The machines just before a job is placed. Each list is a copy, made when it is first read. */
export interface MachineView {
  readonly loads: readonly number[];
  /** The number of jobs on each machine. */
  readonly counts: readonly number[];
}

/**
 * Names the machine, from 0, that a job should go to. It may name a full one, and is then
 * overruled. If it throws, or names no machine, the job is refused and nothing changes.
 */
export type Propose = (job: Job, machines: MachineView) => number;

/** A rule that keeps books of its own pays for no copies. */
function viewOf(ledger: Ledger): MachineView {
  let loads: number[] | undefined;
  let counts: number[] | undefined;
  return {
    get loads() {
      return (loads ??= Array.from(ledger.loads));
    },
    get counts() {
      return (counts ??= Array.from(ledger.counts));
    },
  };
}

export class Proposer {
  private readonly propose: Propose;
  private asking = false;

  constructor(propose: Propose) {
    if (typeof propose !== "function") throw invalidOption("propose", propose, "a function");
    this.propose = propose;
  }

  /** Call it before the job is on the books, since it may throw. */
  ask(job: Job, ledger: Ledger): number {
    const { propose } = this;
    const { id } = job;
    if (this.asking) {
      throw new EvenkeelError(
        "RULE_BROKEN",
        `propose adds job ${quote(id)} to the scheduler that is asking it; only name a machine`,
      );
    }
    this.asking = true;
    try {
      const machine = propose(job, viewOf(ledger));
      if (Number.isInteger(machine) && machine >= 0 && machine < ledger.machines) return machine;
      throw new EvenkeelError(
        "RULE_BROKEN",
        `propose returned ${quote(machine)} for job ${quote(id)}; ` +
          `return a whole number from 0 to ${ledger.machines - 1}`,
      );
    } finally {
      this.asking = false;
    }
  }
}
