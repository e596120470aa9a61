// Random changes for a local search to weigh: a unit moves, or swaps with another.
//
// Most swaps are with a unit near in rank, so that they are mild. The rest aim at a machine: one
// that the unit is allowed, the one that it came from, or one that needs more load.
import { isAllowed } from "@evenkeel/core/internal";
import type { Occupancy } from "../state/occupancy.js";
import type { Origins } from "../state/origins.js";
import { startsOf } from "../state/row-table.js";

export class Proposals {
  unit: number = 0;
  /** The unit that comes back, or -1. */
  other: number = -1;
  from: number = 0;
  to: number = 0;
  /** The size, and the number of jobs, that `from` loses. */
  size: number = 0;
  jobs: number = 0;
  /** Half of the proposals are about these units, if there are any. */
  focus: number[] = [];
  /** The machines to aim at, if there are any. */
  magnets: number[] = [];
  /** If above 0, most swaps are with a unit of the size that takes the machine to this load. */
  level: number = 0;

  private readonly state: Occupancy;
  private readonly origins: Origins | undefined;
  /** The units by machine, as they stood at the last `refresh`. */
  private readonly held: Int32Array;
  private starts: Int32Array = new Int32Array();
  private readonly widest: number;
  private seed: number;
  private turn = 0;

  constructor(state: Occupancy, seed: number, origins?: Origins) {
    this.state = state;
    this.origins = origins;
    this.held = new Int32Array(state.homes.length);
    this.widest = 32 - Math.clz32(state.homes.length);
    this.seed = (seed * 2 ** 32) | 1;
    this.refresh();
  }

  refresh(): void {
    const { homes, model } = this.state;
    const lengths = new Int32Array(model.machines);
    for (let unit = 0; unit < homes.length; unit++) lengths[homes[unit]]++;
    this.starts = startsOf(lengths);
    for (let unit = 0; unit < homes.length; unit++) {
      this.held[this.starts[homes[unit]] + --lengths[homes[unit]]] = unit;
    }
  }

  unitsOn(machine: number): Int32Array {
    return this.held.subarray(this.starts[machine], this.starts[machine + 1]);
  }

  /** 32 random bits. */
  bits(): number {
    let { seed } = this;
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    return (this.seed = seed ^ (seed << 5));
  }

  /** Draws the next change. False if it is none, or takes a unit where it is not allowed. */
  next(): boolean {
    const { state, focus } = this;
    const { homes } = state;
    const { allowed, units } = state.model;
    const bits = this.bits();
    if (++this.turn >= homes.length) this.turn = 0;
    const unit = focus.length > 0 && bits & 1 ? focus[this.below(focus.length)] : this.turn;
    const from = homes[unit];
    const kind = (bits >>> 1) & 7;
    let other = -1;
    let to: number;
    if (kind < (allowed?.[unit] ? 2 : 5)) {
      const reach = 1 + ((((bits >>> 4) & 255) * ((bits >>> 12) & 255) * this.widest) >>> 16);
      const distance = 1 + (this.bits() >>> (32 - reach));
      const aimed = this.level > 0 && (bits & (3 << 21)) !== 0;
      const middle = aimed ? this.fitting(unit) : unit;
      other = bits & (1 << 20) ? middle + distance - +aimed : middle - distance;
      if (other < 0 || other >= homes.length) return false;
      to = homes[other];
    } else {
      to = this.aim(unit, (bits >>> 4) & 3);
      const length = this.starts[to + 1] - this.starts[to];
      if (kind < 7 && bits & ((1 << 20) | (1 << 21)) && length > 0) {
        other = this.held[this.starts[to] + this.below(length)];
        to = homes[other];
      }
    }
    if (from === to) return false;
    this.unit = unit;
    this.other = other;
    this.from = from;
    this.to = to;
    this.size = units.sizes[unit] - (other < 0 ? 0 : units.sizes[other]);
    this.jobs = state.jobsIn(unit) - (other < 0 ? 0 : state.jobsIn(other));
    if (allowed === undefined) return true;
    return isAllowed(allowed[unit], to) && (other < 0 || isAllowed(allowed[other], from));
  }

  /** The first unit that is small enough to take this one's place at `level`. */
  private fitting(unit: number): number {
    const { state } = this;
    const { sizes } = state.model.units;
    const home = state.homes[unit];
    const room = sizes[unit] - (state.load(home) - this.level) * state.divisor(home);
    let low = 0;
    for (let high = sizes.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (sizes[middle] > room) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private aim(unit: number, choice: number): number {
    const { homes, model } = this.state;
    const origin = choice < 2 && this.origins !== undefined ? this.origins.of(unit) : -1;
    if (origin >= 0 && origin !== homes[unit]) return origin;
    if (choice < 3 && this.magnets.length > 0) return this.magnets[this.below(this.magnets.length)];
    const list = model.allowed?.[unit];
    return list ? list[this.below(list.length)] : this.below(model.machines);
  }

  private below(count: number): number {
    return Math.floor((this.bits() >>> 0) * 2 ** -32 * count);
  }
}
