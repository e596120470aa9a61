// A placement of units that is being changed, with its running loads and what it breaks.
//
// Units may be on no machine. `faults` then counts only what no way of placing them could mend, so
// the same figure serves a search over whole plans and one that builds a plan step by step.
import type { Model } from "@evenkeel/core/internal";
import { RowTable } from "./row-table.js";

export const HARD = 0;
export const SOFT = 1;

/** A breach counts as this much more than its extent, so that ending one beats easing two. */
const BREACH = 0.25;

export class Occupancy {
  readonly model: Model;
  readonly table: RowTable;
  /** The machine of each unit, or -1. */
  readonly homes: Int32Array;
  /** The sizes on each machine, by plain sums, and its number of jobs. */
  readonly totals: Float64Array;
  readonly counts: Int32Array;
  /** Whole numbers, for the hard rows and for the soft ones. 0 if nothing is broken. */
  readonly faults: Float64Array = new Float64Array(2);
  private readonly amounts: Float64Array;
  /** For each row, what its places lack of their least, less what its unplaced units can give. */
  private readonly deficits: Float64Array;

  constructor(model: Model, table: RowTable = new RowTable(model)) {
    this.model = model;
    this.table = table;
    this.homes = new Int32Array(model.units.count);
    this.totals = new Float64Array(model.machines);
    this.counts = new Int32Array(model.machines);
    this.amounts = new Float64Array(table.cellAt[model.rows.length]);
    this.deficits = new Float64Array(model.rows.length);
    this.reset([]);
  }

  get isClean(): boolean {
    return this.faults[HARD] + this.faults[SOFT] === 0;
  }

  /** The load of every machine, if the sizes could be poured. */
  get average(): number {
    const power = this.totals.reduce((sum, _, machine) => sum + this.divisor(machine), 0);
    return this.totals.reduce((sum, total) => sum + total) / power;
  }

  /** Starts anew from these homes, which also clears all drift. */
  reset(homes: ArrayLike<number>): this {
    const { table, deficits } = this;
    this.homes.fill(-1);
    for (const list of [this.totals, this.counts, this.amounts, this.faults]) list.fill(0);
    for (let row = 0; row < deficits.length; row++) {
      deficits[row] = table.demands[row] > 0 ? table.demands[row] - table.totals[row] : -Infinity;
      this.faults[table.soft[row]] += Math.max(0, deficits[row]);
    }
    for (let unit = 0; unit < homes.length; unit++)
      if (homes[unit] >= 0) this.put(unit, homes[unit]);
    return this;
  }

  jobsIn(unit: number): number {
    const { starts } = this.model.units;
    return starts[unit + 1] - starts[unit];
  }

  /** What the machine's total would be divided by with so many more jobs. */
  divisor(machine: number, jobs: number = 0): number {
    const { mean, divisors } = this.model;
    return mean ? Math.max(1, this.counts[machine] + jobs) : divisors[machine];
  }

  /** The machine's load, after a change of so much size and so many jobs. */
  load(machine: number, size: number = 0, jobs: number = 0): number {
    return (this.totals[machine] + size) / this.divisor(machine, jobs);
  }

  put(unit: number, machine: number): void {
    this.count(unit, machine, 1);
    this.homes[unit] = machine;
  }

  lift(unit: number): void {
    this.count(unit, this.homes[unit], -1);
    this.homes[unit] = -1;
  }

  /** Sends `unit` to a machine, and `other`, unless it is -1, from there to where `unit` was. */
  exchange(unit: number, other: number, to: number): void {
    const from = this.homes[unit];
    this.lift(unit);
    if (other >= 0) {
      this.lift(other);
      this.put(other, from);
    }
    this.put(unit, to);
  }

  amount(row: number, place: number): number {
    const { table, homes } = this;
    if (table.kept[row] === 1) return this.amounts[table.cellAt[row] + place];
    let amount = 0;
    for (let i = table.memberAt[row]; i < table.memberAt[row + 1]; i++) {
      const home = homes[table.members[i]];
      if (home >= 0 && table.place(row, home) === place) amount += table.memberWeights[i];
    }
    return amount;
  }

  /** How badly this amount on a place breaks the row, in typical weights. */
  breach(row: number, place: number, amount: number): number {
    const { limits, limitAt, stride, scale } = this.table;
    const at = limitAt[row] + place * stride[row];
    if (amount > limits[at + 1]) return BREACH + (amount - limits[at + 1]) * scale[row];
    return amount < limits[at] ? BREACH + (limits[at] - amount) : 0;
  }

  /**
   * What `exchange` would add to the breaches, each times the weight of its cell. While nothing is
   * broken the sum can only grow, so it then stops as soon as it is past `enough`.
   */
  strain(unit: number, other: number, to: number, weights: Float64Array, enough: number): number {
    const { table } = this;
    const { starts, rows, weights: amounts } = this.model.entries;
    const from = this.homes[unit];
    const stop = this.isClean ? enough : Infinity;
    const end = starts[unit + 1];
    const otherEnd = other < 0 ? 0 : starts[other + 1];
    let sum = 0;
    for (let i = starts[unit], j = other < 0 ? 0 : starts[other]; i < end || j < otherEnd;) {
      const row = j >= otherEnd || (i < end && rows[i] < rows[j]) ? rows[i] : rows[j];
      let shift = i < end && rows[i] === row ? amounts[i++] : 0;
      if (j < otherEnd && rows[j] === row) shift -= amounts[j++];
      const source = table.place(row, from);
      const target = table.place(row, to);
      if (shift === 0 || source === target) continue;
      const left = this.amount(row, source);
      const joined = this.amount(row, target);
      const cell = table.cellAt[row];
      sum +=
        weights[cell + source * table.kept[row]] *
          (this.breach(row, source, left - shift) - this.breach(row, source, left)) +
        weights[cell + target * table.kept[row]] *
          (this.breach(row, target, joined + shift) - this.breach(row, target, joined));
      if (sum > stop) break;
    }
    return sum;
  }

  private count(unit: number, machine: number, sign: number): void {
    const { table, faults, deficits } = this;
    const { units, entries } = this.model;
    this.totals[machine] += sign * units.sizes[unit];
    this.counts[machine] += sign * this.jobsIn(unit);
    for (let entry = entries.starts[unit]; entry < entries.starts[unit + 1]; entry++) {
      const row = entries.rows[entry];
      const place = table.place(row, machine);
      const shift = sign * entries.weights[entry];
      const before = this.amount(row, place);
      const after = before + shift;
      if (table.kept[row] === 1) this.amounts[table.cellAt[row] + place] = after;
      const at = table.limitAt[row] + place * table.stride[row];
      const least = table.limits[at];
      const most = table.limits[at + 1];
      if (before > most || after > most) {
        const scale = table.scale[row];
        faults[table.soft[row]] += extent(after - most, scale) - extent(before - most, scale);
      }
      const deficit = deficits[row];
      if (deficit === -Infinity) continue;
      deficits[row] += shift + Math.max(0, least - after) - Math.max(0, least - before);
      faults[table.soft[row]] += Math.max(0, deficits[row]) - Math.max(0, deficit);
    }
  }
}

/** A whole number, so that adding it and taking it off again leaves no trace. */
function extent(excess: number, scale: number): number {
  return excess > 0 ? Math.max(1, Math.ceil(excess * scale)) : 0;
}
