// The two rows of one size group of `rows`.
import type { Ledger } from "@evenkeel/core/internal";
import { LightestAllowed } from "./lightest-allowed.js";

/** A row that is being filled. */
export class LiveRow {
  /** Rows are numbered in the order in which they are first used. */
  readonly number: number;
  /** 1 for each machine whose slot holds a job. */
  readonly taken: Uint8Array;
  filled: number = 0;

  constructor(number: number, machines: number) {
    this.number = number;
    this.taken = new Uint8Array(machines);
  }

  get full(): boolean {
    return this.filled === this.taken.length;
  }

  fill(machine: number): void {
    this.taken[machine] = 1;
    this.filled++;
  }
}

export class RowPair {
  /** Holds only jobs of the group. */
  readonly pure: LiveRow;
  /** May hold small jobs too, from the time before it joined the pair. */
  readonly mixed: LiveRow;
  readonly lightest: LightestAllowed;

  constructor(ledger: Ledger, pure: LiveRow, mixed: LiveRow) {
    this.pure = pure;
    this.mixed = mixed;
    this.lightest = new LightestAllowed(ledger.loads);
    if (pure.filled > 0) for (let i = 0; i < ledger.machines; i++) this.barIfServed(i);
  }

  get full(): boolean {
    return this.pure.full && this.mixed.full;
  }

  /** Takes a slot of this machine, which must have one, and returns the number of its row. */
  fill(machine: number): number {
    const row = this.pure.taken[machine] === 0 ? this.pure : this.mixed;
    row.fill(machine);
    this.barIfServed(machine);
    return row.number;
  }

  private barIfServed(machine: number): void {
    if ((this.pure.taken[machine] & this.mixed.taken[machine]) === 1) this.lightest.bar(machine);
  }
}
