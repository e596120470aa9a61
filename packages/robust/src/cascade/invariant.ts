// What the cascade's ratio rests on.
//
// With migration β, let A and P be the largest average load and the largest size so far, and
// τ = max(1, 1/β)·A/k, or 0 with no cap. The invariant: on each machine, the parts of the sizes
// above τ add up to at most A + P. A load is then at most kτ + A + P. A step keeps the invariant,
// and is called safe, if the machine that gains ends at A + P or less, or gains a job of at most τ.
//
// A placement that the cascade did not make need not meet it, so it is tested and not assumed.
import { ExactSums, type Ledger, NOWHERE } from "@evenkeel/core/internal";

/** A step is judged on rounded loads, so the test must forgive as much. */
const ROUNDING = 1 + 1e-12;

export class Invariant {
  peakAverage: number;
  peakSize: number;

  private readonly ledger: Ledger;
  /** kτ/A. */
  private readonly stretch: number;
  /** A state of version 1 may have been made with this larger one. Safe steps keep that too. */
  private readonly looseStretch: number;
  /** Once the invariant holds it holds for good, and needs no further test. */
  private proved = false;

  constructor(ledger: Ledger, migration: number) {
    this.ledger = ledger;
    this.stretch = ledger.cap === Infinity ? 0 : Math.max(1, 1 / migration);
    this.looseStretch = ledger.cap === Infinity ? 0 : 1 + 1 / migration;
    this.peakAverage = this.average;
    this.peakSize = ledger.largest;
  }

  /** No load is above this many times the larger of A and P. `Infinity` if nothing is proved. */
  get ratio(): number {
    const { stretch, looseStretch, peakAverage, peakSize } = this;
    this.proved ||= this.holds(stretch, peakAverage, peakSize);
    if (this.proved) return 2 + stretch;
    return this.holds(looseStretch, peakAverage, peakSize) ? 2 + looseStretch : Infinity;
  }

  /** Whether A and P are those of the jobs and machines present, and so at most the optimum. */
  get isCurrent(): boolean {
    return this.peakAverage <= this.average && this.peakSize <= this.ledger.largest;
  }

  /** Whether it is safe for a machine to take a job of size `gained`, and give up `lost`. */
  allows(machine: number, gained: number, lost: number): boolean {
    const { peakAverage, ledger } = this;
    return (
      ledger.loads[machine] - lost + gained <= peakAverage + this.peakSize ||
      gained <= this.threshold(this.stretch, peakAverage)
    );
  }

  raisePeaks(size: number): void {
    this.peakAverage = Math.max(this.peakAverage, this.average);
    this.peakSize = Math.max(this.peakSize, size);
  }

  /** Forgets the past, if the invariant holds without it. */
  lowerPeaks(): void {
    const { average } = this;
    if (!this.holds(this.stretch, average, this.ledger.largest)) return;
    this.peakAverage = average;
    this.peakSize = this.ledger.largest;
  }

  private get average(): number {
    return this.ledger.total / this.ledger.machines;
  }

  /** With no migration nothing can be evicted, and every step must pass. */
  private threshold(stretch: number, average: number): number {
    return stretch === Infinity ? Infinity : stretch * (average / this.ledger.cap);
  }

  /** Takes a pass over the jobs, unless the makespan alone decides. */
  private holds(stretch: number, average: number, largest: number): boolean {
    const { ids, sizes, homes, loads, heavy, machines } = this.ledger;
    const limit = (average + largest) * ROUNDING;
    const makespan = loads[heavy.winner];
    if (makespan <= limit || stretch === Infinity) return true;
    if (makespan > limit + stretch * average * ROUNDING) return false;
    const threshold = this.threshold(stretch, average);
    const parts = new ExactSums(machines);
    for (let job = 0; job < ids.length; job++) {
      if (homes[job] === NOWHERE || sizes[job] <= threshold) continue;
      parts.add(homes[job], sizes[job] - threshold);
      if (parts.get(homes[job]) > limit) return false;
    }
    return true;
  }
}
