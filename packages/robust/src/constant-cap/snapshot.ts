// The schedule as the steps see it: sizes as shares of the target T, and the small jobs set aside.
// Dividing by T first keeps all arithmetic near 1, whether the sizes are 5e-324 or 1e308.

/** The constants of the scheme. Those that are sizes are shares of T. */
export interface Accuracy {
  readonly cap: number;
  readonly epsilon: number;
  /** A job up to this size is small. A larger one has the rest as its excess. */
  readonly small: number;
  /** The most excess on one machine. */
  readonly limit: number;
  /** The largest job of a class is at most this many times its smallest. */
  readonly spread: number;
  /** The factor by which T rises in one step. */
  readonly growth: number;
}

/** Taken off the limit, so that no rounding carries a load past (1 + ε)·T. */
const MARGIN = 1e-12;

export function accuracyOf(cap: number, epsilon: number): Accuracy {
  const limit = 1 + 0.75 * epsilon;
  const spread = 1 + epsilon / 2;
  const small = epsilon / (4 * cap);
  return { cap, epsilon, small, limit: limit - MARGIN, spread, growth: limit / spread };
}

export interface Snapshot extends Accuracy {
  /** The arriving job: the last, and as yet on no machine. */
  readonly job: number;
  readonly sizes: Float64Array;
  readonly homes: Int32Array;
  /** For each machine, its jobs that are not small, in order of arrival. */
  readonly large: readonly (readonly number[])[];
  readonly excess: Float64Array;
  readonly loads: Float64Array;
  /** Small jobs included. */
  readonly counts: Int32Array;
}

/** Where jobs go: the arriving one, and those that move. */
export type Placements = readonly (readonly [job: number, machine: number])[];

/** `sizes` ends with the arriving job, and `homes` has the machine of each job before it. */
export function takeSnapshot(
  accuracy: Accuracy,
  machines: number,
  realSizes: Float64Array,
  homes: Int32Array,
  target: number,
): Snapshot {
  const job = realSizes.length - 1;
  const sizes = new Float64Array(job + 1);
  const large: number[][] = [];
  for (let machine = 0; machine < machines; machine++) large.push([]);
  const excess = new Float64Array(machines);
  const loads = new Float64Array(machines);
  const counts = new Int32Array(machines);
  // The target is 0 only while every size is.
  if (target > 0) for (let i = 0; i <= job; i++) sizes[i] = realSizes[i] / target;
  for (let i = 0; i < job; i++) {
    counts[homes[i]]++;
    loads[homes[i]] += sizes[i];
    if (sizes[i] <= accuracy.small) continue;
    large[homes[i]].push(i);
    excess[homes[i]] += sizes[i] - accuracy.small;
  }
  return { ...accuracy, job, sizes, homes, large, excess, loads, counts };
}

/** The machines by rising excess, and those of them that can take one more large job. */
export function ranking({ large, excess, cap }: Snapshot): { all: number[]; open: number[] } {
  const all = [...large.keys()].sort((a, b) => excess[a] - excess[b]);
  return { all, open: all.filter((machine) => large[machine].length < cap) };
}

/** The arriving job and the large jobs of these machines, by falling size. */
export function jobsOn({ job, large, sizes }: Snapshot, machines: readonly number[]): number[] {
  const jobs = [job];
  for (const machine of machines) for (const other of large[machine]) jobs.push(other);
  return jobs.sort((a, b) => sizes[b] - sizes[a]);
}

/** Whether these machines have room for the arriving job, if jobs could be cut. */
export function haveRoom(snapshot: Snapshot, machines: readonly number[]): boolean {
  const { job, sizes, small, limit, excess } = snapshot;
  let room = 0;
  for (const machine of machines) room += limit - excess[machine];
  return room >= sizes[job] - small;
}
