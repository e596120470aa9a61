// Finds the move or swap between two machines that brings them nearest to their bands for its price.
//
// A unit that is new or has moved already is loose: it moves again for nothing, and refunds its
// price if it goes back. Each machine keeps its units sorted by size, so the few that shift about
// the right load are found by bisection.
import { isAllowed } from "@evenkeel/core/internal";
import type { Bill } from "../state/origins.js";
import { strictWeights } from "../ruled/penalties.js";
import type { Bands } from "./bands.js";
import type { Change } from "./change.js";
import { SortedUnits } from "./sorted-units.js";

/** Of a longer list, this many units are tried for a swap, spread over its sizes. */
const TRIED = 32;
/** Where rules or the budget bar the unit of the right size, this many next to it are tried. */
const NEIGHBOURS = 12;
/** A unit that arrives at a loose list this long stays for good, as filing it would be slow. */
const LONGEST_LOOSE = 256;
/** What a free step counts as, against 1 for a move, so that tiny free steps do not go on. */
const LEAST_PRICE = 0.1;
/** For this many steps, the unit that a chain handed on may not move. */
const REST = 8;

export interface Pricing {
  /** The band of each machine. */
  readonly bands: Bands;
  /** No step may take the bill past this. */
  readonly budget: Bill;
  /** A typical unit should come to about 1. */
  readonly perMove: number;
  readonly perCost: number;
  /** A factor for each score, to make attempts differ. */
  readonly noise: () => number;
}

/** The unit at `giveAt` goes to `taker`, and the one at `takeAt` comes back if there is a list. */
export interface Step {
  readonly giver: number;
  readonly taker: number;
  readonly give: SortedUnits;
  readonly giveAt: number;
  readonly take: SortedUnits | null;
  readonly takeAt: number;
}

export class StepFinder {
  /** Whether the last search met a step that only the budget barred. */
  lacksBudget: boolean = false;
  private readonly change: Change;
  private readonly pricing: Pricing;
  /** Two for each machine: the units that have stood there all along, then the loose ones. */
  private readonly lists: SortedUnits[];
  private readonly weights: Float64Array;
  private readonly restsUntil = new Map<number, number>();
  private readonly spent: { moves: number; cost: number };
  private steps = 0;

  // The state of the search for one step.
  private giver = 0;
  private taker = 0;
  private chaining = false;
  private score = 0;
  private step: Step | null = null;

  /** Works on the state of `change` as it stands, which has run up this bill. */
  constructor(change: Change, pricing: Pricing, bill: Bill) {
    const { homes, model } = change.state;
    this.change = change;
    this.pricing = pricing;
    this.spent = { ...bill };
    this.weights = strictWeights(change.state);
    this.lists = Array.from({ length: 2 * model.machines }, () => new SortedUnits());
    for (let unit = 0; unit < homes.length; unit++) this.listOf(unit).units.push(unit);
  }

  /** The size that a machine is outside its band by, after a change of so much size and jobs. */
  distance(machine: number, size: number = 0, jobs: number = 0): number {
    const { state } = this.change;
    const { lows, highs } = this.pricing.bands;
    const load = state.load(machine, size, jobs);
    return Math.max(0, load - highs[machine], lows[machine] - load) * state.divisor(machine, jobs);
  }

  /** The size that a machine holds above this edge of its band. Negative if it is below. */
  above(machine: number, edge: keyof Bands): number {
    const { state } = this.change;
    return (state.load(machine) - this.pricing.bands[edge][machine]) * state.divisor(machine);
  }

  /**
   * The best step between `machine` and a partner. A chain is a step that takes the machine into
   * its band at the partner's expense, in the hope that the partner finds a way out.
   */
  find(machine: number, partners: ArrayLike<number>, chaining: boolean): Step | null {
    const gives = this.above(machine, "highs") > 0;
    this.chaining = chaining;
    this.lacksBudget = false;
    this.score = 0;
    this.step = null;
    this.change.meter.spend(20 * partners.length);
    // Moves go first: they are cheap to find, and a good one rules out most swaps unseen.
    for (const swaps of [false, true]) {
      for (let i = 0; i < partners.length; i++) {
        if (partners[i] === machine) continue;
        this.giver = gives ? machine : partners[i];
        this.taker = gives ? partners[i] : machine;
        if (swaps) for (let kind = 3; kind >= 0; kind--) this.trySwaps(kind & 1, kind >> 1, gives);
        else for (let loose = 0; loose < 2; loose++) this.tryMoves(loose, gives);
      }
    }
    return this.step;
  }

  make({ giver, taker, give, giveAt, take, takeAt }: Step): void {
    const { state, origins } = this.change;
    const unit = give.units[giveAt];
    const other = take?.units[takeAt] ?? -1;
    give.removeAt(giveAt);
    take?.removeAt(takeAt);
    this.spent.moves += origins.rise(unit, other, giver, taker, 1, 0);
    this.spent.cost += origins.rise(unit, other, giver, taker, 0, 1);
    state.exchange(unit, other, taker);
    for (const moved of other < 0 ? [unit] : [unit, other]) {
      if (this.listOf(moved).length < LONGEST_LOOSE) this.listOf(moved).add(moved);
    }
    if (this.chaining) this.restsUntil.set(unit, this.steps + REST);
    this.steps++;
  }

  private listOf(unit: number): SortedUnits {
    const home = this.change.state.homes[unit];
    return this.lists[2 * home + +(this.change.origins.of(unit) !== home)];
  }

  /** The size that is best shifted. */
  private ideal(gives: boolean): number {
    const { giver, taker } = this;
    const [excess, lack] = [this.above(giver, "highs"), -this.above(taker, "lows")];
    if (this.chaining) return gives ? excess : lack;
    const room = Math.min(this.above(giver, "lows"), -this.above(taker, "highs"));
    const need = Math.max(excess, lack);
    // Any shift between the two gains as much, and the middle leaves both the most slack.
    return this.pricing.perCost > 0 ? Math.min(need, room) : need / 2 + room / 2;
  }

  private tryMoves(loose: number, gives: boolean): void {
    const give = this.lists[2 * this.giver + loose];
    const at = give.seek(this.change.state.model.units.sizes, this.ideal(gives));
    this.around(give, at, (giveAt) => this.weigh(give, giveAt, null, 0, gives));
    if (!this.change.origins.byCost) return;
    // What is cheap to move may have any size.
    const stride = Math.ceil(give.length / TRIED);
    for (let i = give.start; i < give.units.length; i += stride)
      this.weigh(give, i, null, 0, gives);
  }

  private trySwaps(looseGive: number, looseTake: number, gives: boolean): void {
    const { giver, taker } = this;
    const give = this.lists[2 * giver + looseGive];
    const take = this.lists[2 * taker + looseTake];
    if (give.length === 0 || take.length === 0) return;
    const { sizes } = this.change.state.model.units;
    const ideal = this.ideal(gives);
    const smallest = sizes[take.units[take.units.length - 1]];
    const room = Math.min(this.above(giver, "lows"), -this.above(taker, "highs"));
    const most = Math.min(sizes[give.units[give.start]] - smallest, Math.max(room, ideal));
    const hope = Math.min(most, this.distance(giver)) + Math.min(most, this.distance(taker));
    const price = (2 - looseGive - looseTake) * this.pricing.perMove;
    if (!this.chaining && hope / Math.max(price, LEAST_PRICE) <= this.score) return;

    // A unit too small to shift the ideal size is beaten by any larger one, so one of them will do.
    const last = Math.min(give.seek(sizes, smallest + ideal), give.units.length - 1);
    const stride = Math.ceil((last - give.start + 1) / TRIED);
    for (let giveAt = last; giveAt >= give.start; giveAt -= stride) {
      const at = take.seek(sizes, sizes[give.units[giveAt]] - ideal);
      this.around(take, at, (takeAt) => this.weigh(give, giveAt, take, takeAt, gives));
    }
  }

  /** Tries the units on both sides of a position, and goes on outward while they are barred. */
  private around(list: SortedUnits, at: number, isBarred: (at: number) => boolean): void {
    for (let i = at; i < list.units.length && i < at + NEIGHBOURS && isBarred(i);) i++;
    for (let i = at - 1; i >= list.start && i >= at - NEIGHBOURS && isBarred(i);) i--;
  }

  /** Keeps the step if it is the best so far. True if it would be, but is not allowed. */
  private weigh(
    give: SortedUnits,
    giveAt: number,
    take: SortedUnits | null,
    takeAt: number,
    gives: boolean,
  ): boolean {
    const { giver, taker } = this;
    const { state, origins, meter } = this.change;
    const { perMove, perCost, noise } = this.pricing;
    const { sizes } = state.model.units;
    const unit = give.units[giveAt];
    const other = take === null ? -1 : take.units[takeAt];
    const size = sizes[unit] - (other < 0 ? 0 : sizes[other]);
    const jobs = state.jobsIn(unit) - (other < 0 ? 0 : state.jobsIn(other));
    const giverAfter = this.distance(giver, -size, -jobs);
    const takerAfter = this.distance(taker, size, jobs);
    const before = this.distance(giver) + this.distance(taker);
    const after = giverAfter + takerAfter;
    meter.work += 8;
    // A gain that may be mere rounding could be won again and again.
    const useless = after > 0 && before - after <= state.totals[giver] * 1e-13;
    if (this.chaining ? (gives ? giverAfter : takerAfter) > 0 : useless) return false;

    const price = origins.rise(unit, other, giver, taker, perMove, perCost);
    const merit = this.chaining
      ? before / (before + after) / (3 + Math.max(price, -2))
      : (before - after) / Math.max(price, LEAST_PRICE);
    const score = merit * noise();
    if (score <= this.score) return false;
    if (!this.allows(unit, other)) return true;
    this.score = score;
    this.step = { giver, taker, give, giveAt, take, takeAt };
    return false;
  }

  private allows(unit: number, other: number): boolean {
    const { giver, taker, spent, restsUntil, steps } = this;
    const { state, origins } = this.change;
    const { budget } = this.pricing;
    const { allowed } = state.model;
    const isLawful =
      isAllowed(allowed?.[unit], taker) &&
      (other < 0 || isAllowed(allowed?.[other], giver)) &&
      state.strain(unit, other, taker, this.weights, 0) <= 0 &&
      Math.max(restsUntil.get(unit) ?? 0, restsUntil.get(other) ?? 0) <= steps;
    if (!isLawful) return false;
    const isAffordable =
      spent.moves + origins.rise(unit, other, giver, taker, 1, 0) <= budget.moves &&
      spent.cost + origins.rise(unit, other, giver, taker, 0, 1) <= budget.cost;
    this.lacksBudget ||= !isAffordable;
    return isAffordable;
  }
}
