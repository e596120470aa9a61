// Where the jobs stood before a rebalance, and so what each place for a unit costs.
import { ExactSums, type Model } from "@evenkeel/core/internal";

/** The origin of a job that was not in the old plan. It goes anywhere for free. */
export const NEW: number = -1;
/** The origin of a job whose machine is gone. It counts as moved wherever it goes. */
export const EVICTED: number = -2;

/** A number of moves, and what they cost: their size, unless the jobs have a `moveCost`. */
export interface Bill {
  readonly moves: number;
  readonly cost: number;
}

export class Origins {
  /** For each job, the machine where it stood, `NEW` or `EVICTED`. */
  readonly ofJob: Int32Array;
  /** Whether the cost is made small first, and the number of moves only then. */
  readonly byCost: boolean;
  readonly costs: ArrayLike<number>;
  private readonly units: Model["units"];

  constructor({ units, instance }: Model, ofJob: Int32Array) {
    this.units = units;
    this.ofJob = ofJob;
    this.byCost = instance.rules?.moveCost !== undefined;
    this.costs = this.byCost ? Float64Array.from(instance.rules?.moveCost ?? []) : instance.sizes;
  }

  /** The origin of the unit's largest job that has a machine to go back to, else that of any. */
  of(unit: number): number {
    const { starts, jobs } = this.units;
    let at = starts[unit];
    while (this.ofJob[jobs[at]] < 0 && at + 1 < starts[unit + 1]) at++;
    return this.ofJob[jobs[at]];
  }

  /** What it takes to have the unit on this machine, at these prices for a move and for its cost. */
  toll(unit: number, machine: number, perMove: number, perCost: number): number {
    const { starts, jobs } = this.units;
    let toll = 0;
    for (let at = starts[unit]; at < starts[unit + 1]; at++) {
      const origin = this.ofJob[jobs[at]];
      if (origin !== NEW && origin !== machine) toll += perMove + perCost * this.costs[jobs[at]];
    }
    return toll;
  }

  /** What the toll rises by if `unit` and `other`, unless it is -1, change sides. */
  rise(
    unit: number,
    other: number,
    from: number,
    to: number,
    perMove: number,
    perCost: number,
  ): number {
    const own = this.toll(unit, to, perMove, perCost) - this.toll(unit, from, perMove, perCost);
    if (other < 0) return own;
    return own + this.toll(other, from, perMove, perCost) - this.toll(other, to, perMove, perCost);
  }

  /** Exact, for the machine of each job. */
  bill(assignment: Int32Array): Bill {
    const cost = new ExactSums(1);
    let moves = 0;
    for (let job = 0; job < assignment.length; job++) {
      if (this.ofJob[job] === NEW || this.ofJob[job] === assignment[job]) continue;
      moves++;
      cost.add(0, this.costs[job]);
    }
    return { moves, cost: cost.get(0) };
  }
}
