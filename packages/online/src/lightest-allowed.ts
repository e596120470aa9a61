import { type Ledger, Tournament } from "@evenkeel/core/internal";

/**
 * Finds the least-loaded of the machines that pass a test; of several, the first.
 *
 * It is not told of changes. Loads only rise and machines only drop out, so an old key is never too
 * high, and a winner whose key is up to date is the true winner.
 */
export class LightestAllowed {
  private readonly ledger: Ledger;
  private readonly allows: (machine: number) => boolean;
  private order?: Tournament;

  constructor(ledger: Ledger, allows: (machine: number) => boolean) {
    this.ledger = ledger;
    this.allows = allows;
  }

  /** Some machine must pass the test, and all that do must have a free slot. */
  find(): number {
    const lightest = this.ledger.lightWithRoom.winner;
    if (this.allows(lightest)) return lightest;
    const order = (this.order ??= new Tournament(this.ledger.machines, (i) => this.key(i)));
    for (;;) {
      const machine = order.winner;
      order.set(machine, this.key(machine));
      if (order.winner === machine) return machine;
    }
  }

  /** To be called when a machine that failed the test may pass it again. */
  reset(): void {
    this.order = undefined;
  }

  private key(machine: number): number {
    return this.allows(machine) ? this.ledger.loads[machine] : Infinity;
  }
}
