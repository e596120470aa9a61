// Two machines, within 1 + ε of the optimum, in O(n log n + 1/ε³ + log n / ε²) time.
//
// Let Λ be the larger of the largest job and half the total. Fewer than 1/ε jobs are big, that is
// above 2εΛ. For each count of big jobs, a table samples the sums that so many of them can make.
// Each sample is completed to k entries by a window of the other jobs, sorted and padded with
// zeros to fill both machines.
//
// Invariant: where two neighbouring samples are more than 2εΛ apart, no true sum lies between them,
// and none lies beyond the outermost. So each true sum has a sample within εΛ.
//
// Guarantee: neighbouring windows differ by at most 2εΛ too. For the sample nearest to one side of
// an optimum, either some window lands within εΛ of half the total, or an outermost window is its
// best completion, and no worse than that of the optimum.
//
// "Cardinality Constrained Scheduling in Online Models", section 4.3, takes such a scheme as given.
import { type Accessors, type Cap, EvenkeelError, type Plan } from "@evenkeel/core";
import { checkMachines, checkOptions, checkPositive, refuseRules } from "@evenkeel/core/internal";
import { planOf, readProblem } from "./problem/problem.js";

/** The options of `balanceTwoMachines`. */
export interface BalanceTwoMachinesOptions<Item> extends Accessors<Item> {
  /** 2, if it is given at all. */
  readonly machines?: number;
  /** The most jobs on one machine, or "even" for job counts that differ by at most one. */
  readonly cap?: Cap | null;
  /** The makespan is at most 1 + epsilon times the optimum. At least 0.001; 0.01 by default. */
  readonly epsilon?: number;
}

const DEFAULT_EPSILON = 0.01;

/** Here the table takes some 10^8 steps at worst, and eight times as many for half as much. */
const LEAST_EPSILON = 0.001;

/** Some big jobs, as a chain that shares its tail with other subsets. Null is the empty one. */
type Subset = { readonly rank: number; readonly rest: Subset } | null;

/** The least and the greatest sum seen in each bucket, for subsets of one count. */
class Samples {
  /** Two slots per bucket. NaN marks an empty one. */
  readonly sums: Float64Array;
  readonly subsets: Subset[];
  /** The slots in use lie from `start` up to `end`. */
  start: number;
  end: number = 0;
  private readonly width: number;

  constructor(total: number, width: number) {
    // One bucket to spare, since a subset is added up in another order than the total.
    this.start = 2 * (Math.floor(total / width) + 2);
    this.sums = new Float64Array(this.start).fill(NaN);
    this.subsets = new Array<Subset>(this.start).fill(null);
    this.width = width;
  }

  /** Takes in every subset of `fewer`, with one more job. */
  extend(fewer: Samples, rank: number, size: number): void {
    const { sums, width } = this;
    for (let slot = fewer.start; slot < fewer.end; slot++) {
      const sum = fewer.sums[slot] + size;
      if (Number.isNaN(sum)) continue;
      const least = 2 * Math.floor(sum / width);
      if (sum >= sums[least] && sum <= sums[least + 1]) continue;
      const subset = { rank, rest: fewer.subsets[slot] };
      if (!(sum >= sums[least])) this.keep(least, sum, subset);
      if (!(sum <= sums[least + 1])) this.keep(least + 1, sum, subset);
    }
  }

  keep(slot: number, sum: number, subset: Subset): void {
    this.sums[slot] = sum;
    this.subsets[slot] = subset;
    this.start = Math.min(this.start, slot);
    this.end = Math.max(this.end, slot + 1);
  }
}

/** Samples for each count up to half of the big jobs: one side of any plan has no more. */
function sampleSums(big: Float64Array, total: number, width: number): Samples[] {
  const most = big.length >> 1;
  const table = Array.from({ length: most + 1 }, () => new Samples(total, width));
  table[0].keep(0, 0, null);
  for (const [rank, size] of big.entries()) {
    for (let count = most; count > 0; count--) table[count].extend(table[count - 1], rank, size);
  }
  return table;
}

interface Split {
  readonly makespan: number;
  readonly sides: Int32Array;
}

/** Each job to the lighter machine with room; a tie goes by count, so that none stays empty. */
function splitGreedily(falling: Float64Array, cap: number): Split {
  const sides = new Int32Array(falling.length);
  const loads = new Float64Array(2);
  const counts = new Int32Array(2);
  for (let rank = 0; rank < falling.length; rank++) {
    const lighter = (loads[0] - loads[1] || counts[0] - counts[1]) > 0 ? 1 : 0;
    const side = counts[lighter] < cap ? lighter : 1 - lighter;
    sides[rank] = side;
    loads[side] += falling[rank];
    counts[side]++;
  }
  return { makespan: Math.max(loads[0], loads[1]), sides };
}

/** The best sample with its best window on one side. Jobs above `width` are big. */
function splitByTable(falling: Float64Array, cap: number, width: number): Split {
  const n = falling.length;
  const before = new Float64Array(n + 1);
  for (let rank = 0; rank < n; rank++) before[rank + 1] = before[rank] + falling[rank];
  const total = before[n];
  let big = 0;
  while (big < n && falling[big] > width) big++;

  const table = sampleSums(falling.subarray(0, big), total, width);
  let best = { makespan: Infinity, subset: null as Subset, start: 0, length: 0 };
  for (let count = Math.max(0, big - cap); count < table.length; count++) {
    const { sums, subsets } = table[count];
    const length = cap - count;
    const windowAt = (start: number): number =>
      before[Math.min(start + length, n)] - before[Math.min(start, n)];
    for (const [slot, sum] of sums.entries()) {
      if (Number.isNaN(sum)) continue;
      // Windows get lighter to the right. Close in on the two that straddle half the total.
      let left = big;
      let right = 2 * cap - length;
      while (right - left > 1) {
        const middle = (left + right) >>> 1;
        if (sum + windowAt(middle) > total / 2) left = middle;
        else right = middle;
      }
      for (const start of [left, right]) {
        const load = sum + windowAt(start);
        const makespan = Math.max(load, total - load);
        if (makespan < best.makespan) best = { makespan, subset: subsets[slot], start, length };
      }
    }
  }

  const sides = new Int32Array(n).fill(1, best.start, best.start + best.length);
  for (let subset = best.subset; subset !== null; subset = subset.rest) sides[subset.rank] = 1;
  return { makespan: best.makespan, sides };
}

/** The machine, 0 or 1, of each of some sizes in falling order that fit. `cap` may be infinite. */
export function splitInTwo(falling: Float64Array, cap: number, epsilon: number): Int32Array {
  // In units of the largest job, no threshold overflows or vanishes.
  const unit = falling[0] || 1;
  const sizes = falling.map((size) => size / unit);
  const most = Math.min(cap, sizes.length);
  const bound = Math.max(1, sizes.reduce((sum, size) => sum + size, 0) / 2);
  const greedy = splitGreedily(sizes, most);
  if (greedy.makespan <= (1 + epsilon) * bound) return greedy.sides;
  const tabled = splitByTable(sizes, most, 2 * epsilon * bound);
  return tabled.makespan < greedy.makespan ? tabled.sides : greedy.sides;
}

function outOfRange(range: string): EvenkeelError {
  return new EvenkeelError(
    "NOT_APPLICABLE",
    `balanceTwoMachines takes ${range}; use solveExactly or balance`,
  );
}

/**
 * Splits jobs over two machines, with a makespan of at most 1 + epsilon times the optimum. For
 * jobs with ids, the machine of each does not depend on the order of the input.
 */
export function balanceTwoMachines<Item>(
  jobs: Iterable<Item>,
  options: BalanceTwoMachinesOptions<Item> = {},
): Plan<Item> {
  checkOptions(options);
  refuseRules(options, "balanceTwoMachines");
  const machines = checkMachines(options.machines ?? 2);
  const epsilon = checkPositive("epsilon", options.epsilon ?? DEFAULT_EPSILON);
  if (machines !== 2) throw outOfRange(`exactly 2 machines, not ${machines}`);
  if (epsilon < LEAST_EPSILON) {
    throw outOfRange(`an epsilon of at least ${LEAST_EPSILON}, not ${epsilon}`);
  }
  const { jobs: list, problem } = readProblem(jobs, { ...options, machines });
  const homes = splitInTwo(problem.falling, problem.most, epsilon);
  return planOf(list, problem, { homes, proved: false });
}
