// Two machines with a small cap k. A job goes to the lighter machine with room. If the plan can
// then no longer be shown to be good, and the job is not tiny, all jobs are packed anew.
//
// Invariant: after a job that is not tiny, the makespan is within 1 + ε/2 of the optimum.
//
// Guarantee: a job is tiny up to εΛ/2k, so the tiny jobs since then add at most εΛ/2 to a machine,
// and the ratio is 1 + ε. A repack moves at most Λ, which is under 2k/ε times a job that is not tiny.
//
// Section 4.3 of the paper leaves these caps out.
import type { JsonObject } from "@evenkeel/core";
import { type Ledger, recallNumber } from "@evenkeel/core/internal";
import { relativeSize, repack } from "./repack.js";

export class RepackMode {
  readonly migration: number;
  private readonly ledger: Ledger;
  private readonly epsilon: number;
  /** The makespan of the last repack, which was within 1 + ε/4 of the optimum. */
  private packed: number;

  constructor(ledger: Ledger, epsilon: number, memory?: JsonObject) {
    this.migration = (2 * ledger.cap) / epsilon;
    this.ledger = ledger;
    this.epsilon = epsilon;
    this.packed = memory === undefined ? 0 : recallNumber(memory, "packed");
  }

  arrive(job: number): void {
    const { ledger, epsilon } = this;
    ledger.put(job, ledger.lightWithRoom.winner);
    const tiny = relativeSize(ledger, ledger.sizes[job]) <= epsilon / (2 * ledger.cap);
    if (tiny || this.provenRatio() <= 1 + epsilon / 2) return;
    repack(ledger, ledger.jobs(), epsilon / 4);
    this.packed = Math.max(...ledger.loads);
  }

  memory(): JsonObject {
    return { packed: this.packed };
  }

  /** Where the cap holds the optimum far above Λ, only the last repack can vouch for a plan. */
  private provenRatio(): number {
    const { ledger, epsilon, packed } = this;
    const makespan = Math.max(...ledger.loads);
    return Math.min(relativeSize(ledger, makespan), (makespan / packed) * (1 + epsilon / 4));
  }
}
