// Lower bounds on the makespan, each a counting argument on the sizes in falling order.
//
// Every argument has one form: some j machines must hold at least certain jobs, so one of them
// carries a j-th of their total. Plain sums pick the most promising argument of each kind, which is
// safe because all are true; only the picked ones are then added up exactly.
import { countRange } from "../input/checks.js";
import { ExactSums } from "../numbers/exact-sums.js";
import { compareIds, type JobList } from "../input/job-list.js";
import type { Bound, BoundReason, Cap, JobId } from "../types.js";

/** More than the error of an estimate. An argument further behind is not worth an exact sum. */
const DOUBT = 1e-8;

interface Argument {
  readonly reason: BoundReason;
  readonly machines: number;
  /** The ranks that those machines must hold, each range from its start up to its end. */
  readonly ranges: readonly (readonly [number, number])[];
  /** The bound by plain sums. */
  readonly estimate: number;
}

/** The sum from every eighth rank on: for millions of jobs, memory costs more than additions. */
function keptTails(falling: Float64Array): Float64Array {
  const kept = new Float64Array((falling.length >> 3) + 2);
  for (let i = falling.length - 1, sum = 0; i >= 0; i--) kept[i >> 3] = sum += falling[i];
  return kept;
}

/** Gives the sum of the sizes from a rank on. Added from the small end, so differences stay sharp. */
function tailsOf(falling: Float64Array): (rank: number) => number {
  const kept = keptTails(falling);
  return (rank) => {
    let sum = kept[(rank + 7) >> 3];
    for (; (rank & 7) > 0 && rank < falling.length; rank++) sum += falling[rank];
    return sum;
  };
}

/** Of the tm + j largest jobs, the j machines that hold the most hold at least j(t + 1). */
function crowding(tail: (rank: number) => number, n: number, machines: number): Argument | null {
  let among = 0;
  let holders = 0;
  let start = 0;
  let bestLoad = 0;
  for (let t = 1; t * machines < n; t++) {
    // Even t + 1 jobs of the mean size of the tm largest would fall short of the average load.
    if (tail(t * machines) * (t + 1) > tail(0) * (1 + DOUBT)) continue;
    for (let j = 1, end = t * machines + 1; j < machines && end <= n; j++, end++) {
      const load = (tail(t * (machines - j)) - tail(end)) / j;
      if (load <= bestLoad) continue;
      bestLoad = load;
      among = end;
      holders = j;
      start = t * (machines - j);
    }
  }
  if (among === 0) return null;
  return {
    reason: { kind: "crowding", among, machines: holders, jobs: among - start },
    machines: holders,
    ranges: [[start, among]],
    estimate: bestLoad,
  };
}

/** The j machines with the j largest jobs must take what the other machines have no slots for. */
function forcedByCap(
  falling: Float64Array,
  tail: (rank: number) => number,
  machines: number,
  cap: Cap | null,
): Argument | null {
  if (cap === null) return null;
  const n = falling.length;
  const { fewest, most } = countRange(n, machines, cap);
  const forced = (j: number): number => Math.max(n - (machines - j) * most, j * fewest) - j;
  let best = 0;
  let bestLoad = 0;
  let largest = 0;
  for (let j = 1; j < machines && j < n; j++) {
    largest += falling[j - 1];
    const load = forced(j) > 0 ? (largest + tail(n - forced(j))) / j : 0;
    if (load > bestLoad) {
      best = j;
      bestLoad = load;
    }
  }
  if (best === 0) return null;
  return {
    reason: { kind: "cap", machines: best, others: forced(best) },
    machines: best,
    ranges: [
      [0, best],
      [n - forced(best), n],
    ],
    estimate: bestLoad,
  };
}

/** `commonDivisor` of the sizes times `scale`, a power of two, in the sizes' own unit. */
function scaledDivisor(sizes: Float64Array, scale: number): number {
  let divisor = 0;
  let total = 0;
  for (let i = 0; i < sizes.length; i++) {
    let size = sizes[i] * scale;
    if (!Number.isInteger(size)) return 0;
    total += size;
    while (divisor !== 1 && size !== 0 && size !== divisor) {
      const rest = divisor % size;
      divisor = size;
      size = rest;
    }
  }
  return total <= Number.MAX_SAFE_INTEGER ? divisor / scale : 0;
}

/** The greatest common divisor if every sum of these sizes is a whole number held exactly, else 0. */
export function commonDivisor(sizes: Float64Array): number {
  return scaledDivisor(sizes, 1);
}

/** As `commonDivisor`, but halves, quarters and so on count too, since they add up as exactly. */
export function exactStep(sizes: Float64Array): number {
  return commonDivisor(sizes) || scaledDivisor(sizes, 1024);
}

/** `total / parts` rounded up to a multiple of `step`, for a whole number of steps below 2^53. */
export function shareRoundedUp(total: number, parts: number, step: number): number {
  const steps = total / step;
  const over = steps % parts;
  return ((steps - over) / parts + (over > 0 ? 1 : 0)) * step;
}

function evaluate({ machines, ranges }: Argument, falling: Float64Array, step: number): number {
  const sum = new ExactSums(1);
  for (const [start, end] of ranges) sum.addAll(falling.subarray(start, end));
  return step > 0 ? shareRoundedUp(sum.get(0), machines, step) : sum.share(0, machines);
}

/** The bound for sizes in falling order that fit. `largestId` names the first of them. */
export function boundOfFalling(
  falling: Float64Array,
  machines: number,
  cap: Cap | null,
  largestId: JobId,
): Bound {
  if (falling.length === 0 || falling[0] === 0) return { value: 0, reason: { kind: "average" } };
  const step = exactStep(falling);
  const tail = tailsOf(falling);
  const average: Argument = {
    reason: { kind: "average" },
    machines,
    ranges: [[0, falling.length]],
    estimate: tail(0) / machines,
  };
  const others =
    machines > 1
      ? [crowding(tail, falling.length, machines), forcedByCap(falling, tail, machines, cap)]
      : [];
  let best: Bound = { value: falling[0], reason: { kind: "largest", id: largestId } };
  for (const argument of [average, ...others]) {
    if (argument === null || argument.estimate * (1 + DOUBT) < best.value) continue;
    const value = evaluate(argument, falling, step);
    if (value > best.value) best = { value, reason: argument.reason };
  }
  return best;
}

/** The id of the largest job; of several, the first in the order of ids. */
function largestId({ sizes, ids }: Omit<JobList<unknown>, "items">): JobId {
  let best = 0;
  for (let i = 1; i < sizes.length; i++) {
    const tied = ids !== null && sizes[i] === sizes[best] && compareIds(ids[i], ids[best]) < 0;
    if (sizes[i] > sizes[best] || tied) best = i;
  }
  return ids?.[best] ?? best;
}

/** The bound for checked jobs that fit, on machines that may have speeds. */
export function boundOfJobs(
  jobs: Omit<JobList<unknown>, "items">,
  machines: number,
  cap: Cap | null,
  speeds?: readonly number[],
): Bound {
  const falling = jobs.sizes.slice().sort().reverse();
  const bound = boundOfFalling(falling, machines, cap, largestId(jobs));
  if (speeds === undefined) return bound;
  const total = new ExactSums(1);
  total.addAll(falling);
  return boundWithSpeeds(bound, total.get(0), speeds);
}

/** Makes a bound for equal machines hold for machines with these speeds. */
export function boundWithSpeeds(bound: Bound, total: number, speeds: readonly number[]): Bound {
  const onFastest = bound.value / speeds.reduce((a, b) => Math.max(a, b));
  // The margin covers one rounding per speed, and those of the total and of a load.
  const margin = 1 - (speeds.length + 4) * Number.EPSILON;
  const shared = (total / speeds.reduce((a, b) => a + b)) * margin;
  return shared > onFastest
    ? { value: shared, reason: { kind: "average" } }
    : { value: onFastest, reason: bound.reason };
}
