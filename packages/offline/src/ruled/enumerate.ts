// Branch and bound under any rules and for any goal: tries each machine for each unit in turn.
//
// Loads, faults and the bill only grow as units are placed, so the score of a part is a bound for
// all that completes it. Loads are exact here; plain sums only prune, and with a margin. Of empty
// machines that no rule tells apart, only the first is tried.
import { countsOf, ExactSums, isAllowed } from "@evenkeel/core/internal";
import { type Best, isWithin, rate } from "../state/best.js";
import { compare } from "../state/goal.js";
import type { Meter } from "../state/meter.js";
import { HARD, type Occupancy, SOFT } from "../state/occupancy.js";
import { twinsOf } from "../state/twins.js";

const MARGIN = 1e-9;

class Enumeration {
  private readonly state: Occupancy;
  private readonly best: Best;
  private readonly meter: Meter;
  private readonly hasTime: () => boolean;
  private readonly order: number[];
  /** The size still to place at each depth. */
  private readonly toCome: number[];
  /** For each machine, the one before it that is just the same, or -1. */
  private readonly earlier: Int32Array;
  private readonly sums: ExactSums;
  /** No load can end below these. */
  private readonly loads: Float64Array;
  private readonly divisors: Float64Array;

  constructor(state: Occupancy, best: Best, meter: Meter, work: number) {
    const { machines, units, allowed, mean, divisors } = state.model;
    this.state = state.reset([]);
    this.best = best;
    this.meter = meter;
    this.hasTime = meter.allow(work);
    const isPinned = (unit: number): number => +(allowed?.[unit]?.length === 1);
    this.order = Array.from(state.homes.keys()).sort((a, b) => isPinned(b) - isPinned(a));
    this.toCome = new Array<number>(units.count + 1).fill(0);
    for (let depth = units.count - 1; depth >= 0; depth--) {
      this.toCome[depth] = this.toCome[depth + 1] + units.sizes[this.order[depth]];
    }
    const twins = twinsOf(state.model);
    const used = new Set(best.terms.origins?.ofJob);
    const last = new Map<number, number>();
    this.earlier = twins.map((kind, machine) => {
      const before = used.has(machine) ? -1 : (last.get(kind) ?? -1);
      if (!used.has(machine)) last.set(kind, machine);
      return before;
    });
    this.sums = new ExactSums(machines);
    this.loads = new Float64Array(machines);
    this.divisors = mean ? countsOf(state.model.instance).most : divisors;
  }

  /** Returns whether it saw everything below this node. */
  branch(depth: number, moves: number, cost: number): boolean {
    const { state, best, earlier } = this;
    const { machines, allowed } = state.model;
    const { origins } = best.terms;
    if (!this.isHopeful(depth, moves, cost)) return true;
    if (depth === this.order.length) {
      best.offer(rate(state, origins));
      this.meter.spend(200 + 20 * depth);
      return true;
    }
    const unit = this.order[depth];
    const first = Math.max(0, origins?.of(unit) ?? 0);
    for (let i = 0; i < machines; i++) {
      const machine = (first + i) % machines;
      if (earlier[machine] >= 0 && state.counts[earlier[machine]] === 0) continue;
      if (!isAllowed(allowed?.[unit], machine)) continue;
      if (!this.hasTime()) return false;
      state.put(unit, machine);
      this.weigh(unit, machine, 1);
      const finished = this.branch(
        depth + 1,
        moves + (origins?.toll(unit, machine, 1, 0) ?? 0),
        cost + (origins?.toll(unit, machine, 0, 1) ?? 0),
      );
      state.lift(unit);
      this.weigh(unit, machine, -1);
      if (!finished) return false;
    }
    return true;
  }

  private weigh(unit: number, machine: number, sign: number): void {
    const { units, instance } = this.state.model;
    for (let at = units.starts[unit]; at < units.starts[unit + 1]; at++) {
      this.sums.add(machine, sign * instance.sizes[units.jobs[at]]);
    }
    this.loads[machine] = this.sums.get(machine) / this.divisors[machine];
  }

  private isHopeful(depth: number, moves: number, cost: number): boolean {
    const { state, best, loads } = this;
    const { goal, budget } = best.terms;
    const bill = { moves, cost: cost * (1 - 1e-14) };
    this.meter.spend(20 + 2 * loads.length);
    if (state.faults[HARD] > 0 || !isWithin(bill, budget)) return false;
    const order = compare([0, state.faults[SOFT]], best.score);
    if (order > 0) return false;
    const toBeat = best.score.slice(2);
    const highest = Math.min(state.model.ceiling, order < 0 ? Infinity : goal.highest(toBeat));
    if (!this.hasRoom(depth, highest)) return false;
    this.meter.spend(40 + 6 * loads.length);
    return order < 0 || compare(goal.score(loads, bill, false), toBeat) < 0;
  }

  /** Whether the units to come could be poured in with no load above `highest`. */
  private hasRoom(depth: number, highest: number): boolean {
    const { loads, divisors, toCome } = this;
    const { sizes } = this.state.model.units;
    let room = 0;
    for (let machine = 0; machine < loads.length; machine++) {
      if (loads[machine] > highest) return false;
      const own = (highest * (1 + MARGIN) - loads[machine]) * divisors[machine];
      if (own >= sizes[sizes.length - 1]) room += own;
    }
    return room >= toCome[depth];
  }
}

/** Offers `best` every plan that may beat it. Returns whether `work` was enough to see them all. */
export function enumerate(state: Occupancy, best: Best, meter: Meter, work: number): boolean {
  return new Enumeration(state, best, meter, work).branch(0, 0, 0);
}
