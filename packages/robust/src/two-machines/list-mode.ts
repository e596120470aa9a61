// Two machines with a cap k above 1/δ², or none, where δ = ε/3.
//
// A job of at least δΛ is large: it has the large jobs packed anew, and the machine that gets more
// of them is called heavy. The small jobs are rounded up to powers of 1 + δ and dealt by a pattern
// (pattern.ts). The pattern fixes only how many of each rounded size a machine holds, so a shift of
// the whole list moves little. The gap, the heavy machine's load less the other's, never falls as
// the alternation gets longer, and is steered by where it ends. A job of at most δΛ/k cannot pay
// for that. It is marked instead, and widens the tolerance by its size.
//
// Invariant: the gap is at most the tolerance, unless the alternation ends at position ⌈δk⌉; and at
// least minus the tolerance, unless the alternation runs to the last slot.
//
// Guarantee: ratio 1 + ε. Migration (1 + δ)(4/δ² + 7/δ + 3/2), which is below 55/ε²; with no cap
// the alternation never ends, and it is (1 + δ)(2 + δ)/δ.
//
// Section 4.3 of the paper. No job ever leaves, so a handle is a position in the order of arrival.
import type { JsonObject } from "@evenkeel/core";
import {
  damagedState,
  type Ledger,
  loadsOf,
  recallNumber,
  recallNumbers,
} from "@evenkeel/core/internal";
import { heavyCount, type Pattern } from "./pattern.js";
import { relativeSize, repack } from "./repack.js";
import { countOf, inUnitsOf, type SizeClass, SizeClasses } from "./size-classes.js";

/** No scheduler holds this many jobs, so such a cap is as good as none. */
const NEVER_BINDS = 2 ** 32;

/** The last value from `good` towards `bad` that passes a monotone test. Neither end is tested. */
function lastPassing(good: number, bad: number, passes: (value: number) => boolean): number {
  while (Math.abs(good - bad) > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (passes(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

export class ListMode {
  readonly migration: number;
  private readonly ledger: Ledger;
  private readonly delta: number;
  private readonly cap: number;
  /** A job that steering swaps lies beyond this position, and so is small enough to pay for. */
  private readonly earliestEnd: number;

  private readonly small: SizeClasses;
  private large: number[] = [];
  private marked: number[] = [];
  private heavy = 0;
  /** The large jobs of the heavy machine less those of the light one, in size. */
  private lead = 0;
  private pattern: Pattern;

  constructor(ledger: Ledger, epsilon: number, memory?: JsonObject) {
    const delta = epsilon / 3;
    const cap = ledger.cap < NEVER_BINDS ? ledger.cap : Infinity;
    const rounded = cap === Infinity ? 2 / delta + 1 : (4 / delta + 7) / delta + 1.5;
    this.migration = (1 + delta) * rounded;
    this.ledger = ledger;
    this.delta = delta;
    this.cap = cap;
    this.earliestEnd = Math.ceil(delta * cap);
    this.small = new SizeClasses(1 + delta);
    this.pattern = { heavySlots: cap, lightSlots: cap, prefix: 0, end: 2 * cap };
    if (memory !== undefined) this.recall(memory);
  }

  arrive(job: number): void {
    const size = this.ledger.sizes[job];
    if (relativeSize(this.ledger, size) >= this.delta) this.addLarge(job);
    else this.addSmall(job, this.small.classOf(size));
  }

  memory(): JsonObject {
    return {
      heavy: this.heavy,
      small: this.small.falling.flatMap(({ jobs }) => jobs.flat()),
      marked: this.marked.slice(),
      end: this.cap === Infinity ? null : this.pattern.end,
    };
  }

  private addLarge(job: number): void {
    const { ledger } = this;
    // Λ never falls, so no small job has become large.
    const candidates = [...this.large, job];
    this.large = [];
    for (const other of candidates) {
      if (relativeSize(ledger, ledger.sizes[other]) >= this.delta) this.large.push(other);
      else this.enlist(other);
    }
    repack(ledger, this.large, this.delta);
    this.marked = [];
    for (const sizeClass of this.small.falling) sizeClass.marked = 0;
    this.startPattern();
    this.steer();
    this.deal();
  }

  private addSmall(job: number, sizeClass: SizeClass): void {
    // Entered on a side for now, so that it counts. Being last, it is the first to be dealt away.
    this.ledger.put(job, this.heavy);
    sizeClass.jobs[this.heavy].push(job);
    this.fitPrefix();
    if (this.cap < Infinity) {
      if (this.weightOf(sizeClass) <= this.delta / this.cap) this.mark(job);
      else this.steer();
    }
    this.deal();
  }

  private enlist(job: number): void {
    this.small.classOf(this.ledger.sizes[job]).jobs[this.ledger.homes[job]].push(job);
  }

  private mark(job: number): void {
    this.marked.push(job);
    this.small.classOf(this.ledger.sizes[job]).marked++;
  }

  /** Fits the pattern to the large jobs as they stand, with the longest alternation. */
  private startPattern(): void {
    const sizes = this.large.map((job) => this.ledger.sizes[job]);
    const homes = this.large.map((job) => this.ledger.homes[job]);
    const loads = loadsOf(sizes, homes, 2);
    if (loads[this.heavy] < loads[1 - this.heavy]) this.heavy = 1 - this.heavy;
    this.lead = Math.abs(loads[0] - loads[1]);
    const onHeavy = homes.filter((home) => home === this.heavy).length;
    const heavySlots = this.cap - onHeavy;
    const lightSlots = this.cap - (homes.length - onHeavy);
    this.pattern = { heavySlots, lightSlots, prefix: 0, end: heavySlots + lightSlots };
    this.fitPrefix();
  }

  private fitPrefix(): void {
    const prefix = Math.min(this.small.countToReach(this.lead), this.pattern.lightSlots);
    this.pattern = { ...this.pattern, prefix };
  }

  /** The rounded size of a class, in units of Λ like the gap and the tolerance. */
  private weightOf(sizeClass: SizeClass): number {
    const { largest, total } = this.ledger;
    if (sizeClass.level === -Infinity) return 0;
    return Math.min(1 / inUnitsOf(sizeClass, largest), 2 / inUnitsOf(sizeClass, total));
  }

  /** Moves the end of the alternation as little as the invariant asks. */
  private steer(): void {
    if (this.cap === Infinity) return;
    const { pattern, delta, earliestEnd } = this;
    const classes = this.small.falling;
    const weights = classes.map((sizeClass) => this.weightOf(sizeClass));
    const tolerance = classes.reduce(
      (sum, { marked }, i) => sum + marked * weights[i],
      (1 + delta) * delta,
    );
    const gapAt = (end: number): number => {
      let gap = relativeSize(this.ledger, this.lead);
      this.forEachShare({ ...pattern, end }, (sizeClass, onHeavy, i) => {
        gap += (2 * onHeavy - countOf(sizeClass)) * weights[i];
      });
      return gap;
    };

    const gap = gapAt(pattern.end);
    if (Math.abs(gap) <= tolerance) return;
    const latestEnd = pattern.heavySlots + pattern.lightSlots;
    const end =
      gap > 0
        ? lastPassing(earliestEnd, pattern.end, (end) => gapAt(end) <= tolerance)
        : lastPassing(latestEnd, pattern.end, (end) => gapAt(end) >= -tolerance);
    this.pattern = { ...pattern, end };
  }

  /** Moves just enough jobs of each class for the machines to hold what the pattern says. */
  private deal(): void {
    const { ledger, heavy } = this;
    this.forEachShare(this.pattern, ({ jobs }, onHeavy) => {
      const surplus = jobs[heavy].length - onHeavy;
      if (surplus === 0) return;
      const to = surplus > 0 ? 1 - heavy : heavy;
      for (const job of jobs[1 - to].splice(-Math.abs(surplus))) {
        jobs[to].push(job);
        ledger.put(job, to);
      }
    });
  }

  /** Visits each class with the number of its jobs that a pattern gives to the heavy machine. */
  private forEachShare(
    pattern: Pattern,
    visit: (sizeClass: SizeClass, onHeavy: number, index: number) => void,
  ): void {
    const classes = this.small.falling;
    let position = 0;
    let given = 0;
    for (let i = 0; i < classes.length; i++) {
      position += countOf(classes[i]);
      const onHeavy = heavyCount(pattern, position) - given;
      given += onHeavy;
      visit(classes[i], onHeavy, i);
    }
  }

  private recall(memory: JsonObject): void {
    const large = new Set(this.ledger.jobs());
    const small = recallNumbers(memory, "small");
    const marked = recallNumbers(memory, "marked");
    const unmarked = new Set(small);
    if (!small.every((job) => large.delete(job)) || !marked.every((job) => unmarked.delete(job))) {
      throw damagedState("it lists a small job twice, or one that is not there");
    }
    this.heavy = recallNumber(memory, "heavy");
    if (this.heavy !== 0 && this.heavy !== 1) throw damagedState('"heavy" is not a machine');
    this.large = [...large];
    for (const job of small) this.enlist(job);
    for (const job of marked) this.mark(job);
    this.startPattern();
    if (this.cap === Infinity) return;
    const end = recallNumber(memory, "end");
    if (!Number.isInteger(end) || end < this.earliestEnd || end > this.pattern.end) {
      throw damagedState('"end" is not a position where the alternation can end');
    }
    this.pattern = { ...this.pattern, end };
  }
}
