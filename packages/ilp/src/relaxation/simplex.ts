// The revised simplex method, which goes on from its last basis when columns have been added.
//
// The default solver cannot: it would build its whole tableau again in each round. Here only the
// inverse of the basis is kept, so a pivot costs the square of the rows, however many the columns.
import { seededRandom } from "@evenkeel/core/internal";
import type { GaveUp } from "../program.js";
import type { Budget } from "./budget.js";
import type { Entries, Master, Prices } from "./master.js";

const LEAST_GAIN = 1e-9;
const LEAST_PIVOT = 1e-7;
/** Demands are shifted by about this much, so that no two rows tie and no pivots go in a circle. */
const SHIFT = 1e-7;
const NOISE = 1e-12;
const WORK_PER_PIVOT = 500;

export class Simplex implements Master {
  private readonly height: number;
  /** Row after row. */
  private readonly inverse: Float64Array;
  /** For each row of the inverse, its column, or -1 while its demand is met at the penalty. */
  private readonly basis: Int32Array;
  private readonly levels: Float64Array;
  private readonly prices: Float64Array;
  private readonly demands: readonly number[];
  private readonly direction: Float64Array;
  private readonly filled: Int32Array;
  /** The columns, of which the first `height` each take up the surplus of one row. */
  private readonly costs: number[] = [];
  private readonly starts: number[] = [0];
  private readonly rows: number[] = [];
  private readonly amounts: number[] = [];

  constructor(demands: readonly number[], penalty: number) {
    const height = (this.height = demands.length);
    const random = seededRandom(height);
    this.demands = demands;
    this.inverse = new Float64Array(height * height);
    this.basis = new Int32Array(height).fill(-1);
    this.levels = Float64Array.from(demands, (demand) => Math.abs(demand - SHIFT * (1 + random())));
    this.prices = new Float64Array(height).fill(penalty);
    this.direction = new Float64Array(height);
    this.filled = new Int32Array(height);
    for (let row = 0; row < height; row++) {
      this.inverse[row * height + row] = 1;
      this.add({ cost: 0, rows: [row], amounts: [-1] });
    }
  }

  add({ cost, rows, amounts }: Entries): void {
    this.costs.push(cost);
    for (let i = 0; i < rows.length; i++) {
      this.rows.push(rows[i]);
      this.amounts.push(amounts[i]);
    }
    this.starts.push(this.rows.length);
  }

  solve(budget: Budget): Prices | GaveUp {
    while (!budget.spent) {
      const column = this.entering();
      budget.spend(WORK_PER_PIVOT + 2 * this.rows.length);
      if (column < 0) {
        const { prices, demands } = this;
        const objective = demands.reduce((sum, demand, row) => sum + demand * prices[row], 0);
        return { status: "solved", objective, prices };
      }
      const row = this.leaving(column);
      // No cost is below 0, so only rounding errors can make the program look unbounded.
      if (row < 0) return { status: "gave-up", reason: "wrong-answer" };
      budget.spend(this.pivot(row, column));
    }
    return { status: "gave-up", reason: "work" };
  }

  values(): number[] {
    const values = this.costs.map(() => 0);
    this.basis.forEach((column, row) => column >= 0 && (values[column] = this.levels[row]));
    return values.slice(this.height);
  }

  private gain(column: number): number {
    const { starts, rows, amounts, prices } = this;
    let gain = -this.costs[column];
    for (let i = starts[column], end = starts[column + 1]; i < end; i++) {
      gain += amounts[i] * prices[rows[i]];
    }
    return gain;
  }

  private entering(): number {
    let best = -1;
    for (let column = 0, most = LEAST_GAIN; column < this.costs.length; column++) {
      const gain = this.gain(column);
      if (gain <= most) continue;
      best = column;
      most = gain;
    }
    return best;
  }

  /** Sets the direction in which this column moves the levels, and finds the first to reach 0. */
  private leaving(column: number): number {
    const { height, inverse, direction, levels, starts, rows, amounts } = this;
    let best = -1;
    for (let row = 0, least = Infinity; row < height; row++) {
      let step = 0;
      for (let i = starts[column], end = starts[column + 1]; i < end; i++) {
        step += amounts[i] * inverse[row * height + rows[i]];
      }
      direction[row] = step;
      if (step < LEAST_PIVOT || (levels[row] + NOISE) / step >= least) continue;
      best = row;
      least = (levels[row] + NOISE) / step;
    }
    return best;
  }

  /** Returns the work done. */
  private pivot(pivotRow: number, column: number): number {
    const { height, inverse, direction, levels, prices, filled } = this;
    const gain = this.gain(column);
    const source = pivotRow * height;
    let width = 0;
    for (let at = 0; at < height; at++) {
      if (Math.abs(inverse[source + at]) < NOISE) inverse[source + at] = 0;
      else filled[width++] = at;
      inverse[source + at] /= direction[pivotRow];
      prices[at] -= gain * inverse[source + at];
    }
    levels[pivotRow] /= direction[pivotRow];
    this.basis[pivotRow] = column;
    let work = 20 * height;
    for (let row = 0; row < height; row++) {
      const step = direction[row];
      if (row === pivotRow || Math.abs(step) < NOISE) continue;
      levels[row] = Math.max(0, levels[row] - step * levels[pivotRow]);
      for (let i = 0, start = row * height; i < width; i++) {
        inverse[start + filled[i]] -= step * inverse[source + filled[i]];
      }
      work += 2 * width;
    }
    return work;
  }
}
