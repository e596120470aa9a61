// Says whether a job may go where a rule wants it, and where it must go if not.
//
// With A the average load and U the larger of A and the largest job, every machine with f free
// slots and load L keeps two invariants at the clock T, which falls as slots are used up:
//
//   price(f, T) ≤ 1                       it does not lag too far behind in job count
//   L ≤ 4A + U · allowance(f, T)          it can afford the jobs that it may yet have to take
//
// No allowance reaches 2.73, so the ratio is below 6.73. The proof is in docs/guarded.md.
import type { Ledger } from "@evenkeel/core/internal";
import { type Clock, Tariff } from "./tariff.js";
import { type Tier, Tiers } from "./tiers.js";

/** For rounding. The proved ratio is 6.728, which leaves far more room than this. */
const SLACK = 1 + 1e-9;

/** A turn on the clock offsets the price of this many free slots, since δ > e² > 3^1.8. */
const SLOTS_PER_TURN = 1.8;

/** Both questions are about a job that is on the books, and as yet on no machine. */
export class Guard {
  private readonly ledger: Ledger;
  private readonly tariff: Tariff;
  private readonly tiers: Tiers;
  private makespan = 0;

  /** Needs a cap and at least 3 machines. Takes in the jobs that are on the books already. */
  constructor(ledger: Ledger) {
    this.ledger = ledger;
    this.tariff = new Tariff(ledger.machines);
    this.tiers = new Tiers(ledger.machines);
    for (const job of ledger.jobs()) this.record(ledger.homes[job]);
  }

  /** Whether both invariants would hold, for all machines, with the job on this one. */
  allows(machine: number, size: number): boolean {
    const { ledger, tariff, tiers } = this;
    const { cap, counts, loads } = ledger;
    if (!ledger.hasRoom(machine)) return false;
    const load = loads[machine] + size;

    // The usual case. No price will be above 1/3, and so no allowance below 1.
    const relaxed = cap - tiers.bottom.count <= SLOTS_PER_TURN * (cap - tiers.top.count - 1) + 1;
    if (relaxed && this.within(Math.max(load, this.makespan), 1)) return true;

    const count = counts[machine] + 1;
    const clock = this.clockWith(count);
    if (!this.within(load, tariff.allowance(cap - count, clock))) return false;
    // The machine still stands in its old tier here. That is harmless: no tick that it causes
    // lowers the allowance of that tier, or lifts its price above 1/3.
    if (tariff.price(cap - tiers.bottom.count, clock) > SLACK) return false;
    for (let tier: Tier | undefined = tiers.bottom; tier !== undefined; tier = tier.above) {
      const allowance = tariff.allowance(cap - tier.count, clock);
      // Higher tiers are allowed more.
      if (this.within(this.makespan, allowance)) break;
      if (!this.within(loads[tier.heaviest(ledger)], allowance)) return false;
    }
    return true;
  }

  /** Of the machines that can afford the job, the lightest of those with the most free slots. */
  choose(size: number): number {
    const { ledger, tariff, tiers } = this;
    const clock = tariff.clock(ledger.cap - tiers.top.count, tiers.top.size);
    let tier: Tier | undefined = tiers.bottom;
    for (; tier !== undefined && tier.count < ledger.cap; tier = tier.above) {
      const machine = tier.lightest(ledger);
      const allowance = tariff.allowance(ledger.cap - tier.count - 1, clock);
      if (this.within(ledger.loads[machine] + size, allowance)) return machine;
    }
    // In exact arithmetic some machine can always afford it.
    return tiers.bottom.lightest(ledger);
  }

  /** Takes note of a job that has been put on this machine. */
  record(machine: number): void {
    this.tiers.promote(machine);
    this.makespan = Math.max(this.makespan, this.ledger.loads[machine]);
  }

  /** The clock once some machine has risen to this many jobs. */
  private clockWith(count: number): Clock {
    const { top } = this.tiers;
    if (count > top.count) return this.tariff.clock(this.ledger.cap - count, 1);
    return this.tariff.clock(this.ledger.cap - top.count, top.size + Number(count === top.count));
  }

  /** load ≤ 4A + U · allowance, in units of the largest job, so that tiny sizes lose no digits. */
  private within(load: number, allowance: number): boolean {
    const { total, largest, machines } = this.ledger;
    if (largest === 0) return true;
    const average = total / largest / machines;
    return load / largest <= (4 * average + Math.max(average, 1) * allowance) * SLACK;
  }
}
