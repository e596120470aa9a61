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

/** The jobs that this assignment moves. */
export function movedOf(ofJob: Int32Array, assignment: Int32Array): number[] {
  const moved: number[] = [];
  for (let job = 0; job < assignment.length; job++) {
    if (ofJob[job] !== NEW && ofJob[job] !== assignment[job]) moved.push(job);
  }
  return moved;
}

/** Exact. */
export function billOf(ofJob: Int32Array, costs: ArrayLike<number>, assignment: Int32Array): Bill {
  const moved = movedOf(ofJob, assignment);
  const cost = new ExactSums(1);
  for (const job of moved) cost.add(0, costs[job]);
  return { moves: moved.length, cost: cost.get(0) };
}

export class Origins {
  /** For each job, the machine where it stood, `NEW` or `EVICTED`. */
  readonly ofJob: Int32Array;
  /** Whether the cost is made small first, and the number of moves only then. */
  readonly byCost: boolean;
  readonly costs: Float64Array;
  /** The median of the costs above 0. */
  readonly typicalCost: number;
  private readonly units: Model["units"];

  constructor({ units, instance }: Model, ofJob: Int32Array) {
    this.units = units;
    this.ofJob = ofJob;
    this.byCost = instance.rules?.moveCost !== undefined;
    this.costs = this.byCost ? Float64Array.from(instance.rules?.moveCost ?? []) : instance.sizes;
    const paid = this.costs.filter((cost) => cost > 0);
    this.typicalCost = (this.byCost ? paid.sort() : paid)[paid.length >> 1] ?? 1;
  }

  /** Prices at which a typical job comes to 1, of which this share is for its cost. */
  prices(costShare: number): { perMove: number; perCost: number } {
    const perCost = Math.min(costShare / this.typicalCost, Number.MAX_VALUE);
    return { perMove: 1 - costShare, perCost };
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
    return billOf(this.ofJob, this.costs, assignment);
  }
}
