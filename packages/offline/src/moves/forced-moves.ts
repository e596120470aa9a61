// The moves that a rebalance cannot avoid: the jobs of removed machines, and those beyond the cap.
// Lifting the smallest jobs of each overfull machine gives the least count and size at once.
import { ExactSums } from "@evenkeel/core/internal";
import { UNPLACED } from "../search/greedy.js";
import type { Problem } from "../problem/problem.js";

/** The origin of a job that was not in the old plan. It goes anywhere for free. */
export const NEW: number = -1;
/** The origin of a job whose machine is gone. It counts as moved wherever it goes. */
export const EVICTED: number = -2;

/** A number of moves, and the size that they carry. */
export interface Cost {
  readonly moves: number;
  readonly size: number;
}

/** Where a rebalance sets out from. */
export interface Change {
  readonly problem: Problem;
  /** For each rank, the machine where the job stood, `NEW` or `EVICTED`. */
  readonly origins: Int32Array;
  /** A plan that keeps the cap, and makes the forced moves alone. */
  readonly start: Int32Array;
  readonly forced: Cost;
}

export function costOf({ falling }: Problem, origins: Int32Array, homes: Int32Array): Cost {
  const size = new ExactSums(1);
  let moves = 0;
  for (let job = 0; job < homes.length; job++) {
    if (origins[job] === NEW || origins[job] === homes[job]) continue;
    moves++;
    size.add(0, falling[job]);
  }
  return { moves, size: size.get(0) };
}

/** The homes of the jobs that may stay, and `UNPLACED` for the rest. */
export function liftForced(problem: Problem, origins: Int32Array): Int32Array {
  const { machines, cap, fewest, most } = problem;
  const counts = new Int32Array(machines);
  // Under "even", the larger counts go to the machines whose next job is the largest.
  let larger = cap === "even" ? origins.length % machines : Infinity;
  return origins.map((origin) => {
    if (origin < 0 || counts[origin] === most) return UNPLACED;
    if (counts[origin] === fewest && larger-- <= 0) return UNPLACED;
    counts[origin]++;
    return origin;
  });
}
