// Largest first: each job goes to the lightest machine that has a free slot.
//
// Under "even" only n mod m machines may take the larger count, so the cap drops by one as soon as
// that many have. Jobs of size zero change no load, and go where the jobs are fewest.
import type { Problem } from "./problem.js";
import { Tally } from "./tally.js";

/** The home of a job that has none yet. */
export const UNPLACED: number = -1;

/** A binary heap of machines, the one with the least key on top. */
class MachineHeap {
  readonly keys: Float64Array;
  readonly machines: Int32Array;
  private readonly count: number;

  constructor(keys: ArrayLike<number>) {
    this.count = keys.length;
    // One entry past the end spares a test for whether the last parent has two children.
    this.keys = new Float64Array(keys.length + 1).fill(Infinity);
    this.keys.set(keys);
    this.machines = new Int32Array(keys.length + 1).map((_, machine) => machine);
    for (let node = keys.length >> 1; node >= 0; node--) this.sink(node, this.keys[node]);
  }

  /** Gives the machine at `node` a key that is no less than before. */
  sink(node: number, key: number): void {
    const { keys, machines, count } = this;
    const machine = machines[node];
    for (let child = 2 * node + 1; child < count; child = 2 * node + 1) {
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] > key) break;
      keys[node] = keys[child];
      machines[node] = machines[child];
      node = child;
    }
    keys[node] = key;
    machines[node] = machine;
  }
}

/** Places every job whose home is `UNPLACED`. The others must leave a way to keep the cap. */
export function placeGreedily(problem: Problem, homes: Int32Array): Int32Array {
  const { falling, machines, cap, fewest } = problem;
  const { loads, counts } = new Tally(problem, homes);
  let { most } = problem;
  let larger = cap === "even" ? homes.length % machines : Infinity;
  for (const count of counts) if (count > fewest) larger--;

  let heap = new MachineHeap(loads);
  let zeros = false;
  for (let job = 0; job < homes.length; job++) {
    if (homes[job] !== UNPLACED) continue;
    const size = falling[job];
    if (size === 0 && !zeros) {
      zeros = true;
      heap = new MachineHeap(counts);
    }
    if (larger <= 0) most = fewest;
    while (counts[heap.machines[0]] >= most) heap.sink(0, Infinity);
    const machine = heap.machines[0];
    homes[job] = machine;
    if (counts[machine]++ === fewest) larger--;
    heap.sink(0, heap.keys[0] + (zeros ? 1 : size));
  }
  return homes;
}

/** A plan from nothing. The largest jobs get a machine each, in order, so none stays empty. */
export function greedy(problem: Problem): Int32Array {
  const homes = new Int32Array(problem.falling.length).fill(UNPLACED);
  for (let job = 0; job < problem.machines && job < homes.length; job++) homes[job] = job;
  return placeGreedily(problem, homes);
}
