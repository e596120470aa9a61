// One pass of simulated annealing under rules. Those who call it steer the temperature.
//
// The energy of a plan, in units of the temperature, is the sum of three parts: how far each load
// lies outside its band, the penalties of the broken rows, and the price of the moves made.
import type { Meter } from "../state/meter.js";
import type { Occupancy } from "../state/occupancy.js";
import type { Origins } from "../state/origins.js";
import { Penalties, strictWeights } from "./penalties.js";
import { Proposals } from "./proposals.js";

/** Thresholds with about an exponential distribution, from arithmetic that repeats everywhere. */
function thresholdsOf(count: number): Float64Array {
  const thresholds = new Float64Array(count);
  for (let i = count - 1, sum = 0; i >= 0; i--) thresholds[i] = sum += 1 / (i + 1);
  return thresholds;
}

const WORK_PER_PROPOSAL = 8;
const WORK_PER_ENTRY = 4;
/** A pass over fewer units would be too short to steer by. */
const SHORTEST_PASS = 200;

export class Annealer {
  readonly state: Occupancy;
  readonly proposals: Proposals;
  readonly penalties: Penalties;
  /** The band of each machine's load. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** A load at a distance d from its band has the energy `pulls` × (jump + linear x + square x²). */
  readonly pulls: Float64Array;
  jump: number = 0;
  linear: number = 0;
  square: number = 1;
  /** x is d times this. */
  scale: number = 1;
  perMove: number = 0;
  perCost: number = 0;
  /** Whether no rule may be broken further, whatever that would gain. */
  strict: boolean = false;
  /** The running bill, with origins. */
  readonly bill: { moves: number; cost: number } = { moves: 0, cost: 0 };
  /** The proposals of a pass. */
  readonly length: number;

  private readonly meter: Meter;
  private readonly origins: Origins | undefined;
  private readonly forbidding: Float64Array;
  private readonly thresholds = thresholdsOf(4096);
  private readonly entriesPerUnit: number;

  constructor(state: Occupancy, meter: Meter, origins?: Origins) {
    const { machines, units, entries } = state.model;
    this.state = state;
    this.meter = meter;
    this.origins = origins;
    this.proposals = new Proposals(state, meter.random(), origins);
    this.penalties = new Penalties(state);
    this.forbidding = strictWeights(state);
    this.lows = new Float64Array(machines);
    this.highs = new Float64Array(machines);
    this.pulls = new Float64Array(machines).fill(1);
    this.length = Math.max(SHORTEST_PASS, 2 * units.count, machines);
    this.entriesPerUnit = entries.rows.length / units.count;
  }

  /** About what a pass costs. */
  get passWork(): number {
    return this.length * (WORK_PER_PROPOSAL + WORK_PER_ENTRY * this.entriesPerUnit * 0.5);
  }

  /** Returns the share of proposals whose loads went uphill, and which passed that test. */
  pass(): number {
    const { state, proposals, origins, thresholds, perMove, perCost, bill } = this;
    const weights = this.strict ? this.forbidding : this.penalties.weights;
    let [drawn, uphill, weighed] = [1, 0, 0];
    for (let i = 0; i < this.length; i++) {
      if (!proposals.next()) continue;
      const { unit, other, from, to, size, jobs } = proposals;
      const threshold = thresholds[proposals.bits() >>> 20];
      let rise =
        this.energy(from, state.load(from, -size, -jobs)) -
        this.energy(from, state.load(from)) +
        (this.energy(to, state.load(to, size, jobs)) - this.energy(to, state.load(to)));
      drawn++;
      if (rise > 0 && rise <= threshold) uphill++;
      if (origins !== undefined) rise += origins.rise(unit, other, from, to, perMove, perCost);
      if (!(rise <= threshold) && (this.strict || state.isClean)) continue;
      weighed++;
      if (!(rise + state.strain(unit, other, to, weights, threshold - rise) <= threshold)) continue;
      if (origins !== undefined) {
        bill.moves += origins.rise(unit, other, from, to, 1, 0);
        bill.cost += origins.rise(unit, other, from, to, 0, 1);
      }
      weighed += 2;
      state.exchange(unit, other, to);
    }
    proposals.refresh();
    const rowWork = weighed * WORK_PER_ENTRY * this.entriesPerUnit;
    this.meter.spend(this.length * WORK_PER_PROPOSAL + rowWork);
    return uphill / drawn;
  }

  /** How far a load lies outside the machine's band. */
  distance(machine: number, load: number): number {
    return Math.max(0, load - this.highs[machine], this.lows[machine] - load);
  }

  private energy(machine: number, load: number): number {
    const x = this.distance(machine, load) * this.scale;
    return x > 0 ? this.pulls[machine] * (this.jump + x * (this.linear + x * this.square)) : 0;
  }
}
