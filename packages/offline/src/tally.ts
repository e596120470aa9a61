// The running loads and job counts of a plan that is being changed.
import type { Problem } from "./problem.js";

/** Plain sums: near enough to steer a search, but not to report. */
export class Tally {
  readonly homes: Int32Array;
  readonly loads: Float64Array;
  readonly counts: Int32Array;
  private readonly falling: Float64Array;

  /** Works on `homes` in place. A job with a negative home is on no machine. */
  constructor({ falling, machines }: Problem, homes: Int32Array) {
    const loads = new Float64Array(machines);
    const counts = new Int32Array(machines);
    for (let job = 0; job < homes.length; job++) {
      if (homes[job] < 0) continue;
      loads[homes[job]] += falling[job];
      counts[homes[job]]++;
    }
    this.falling = falling;
    this.homes = homes;
    this.loads = loads;
    this.counts = counts;
  }

  move(job: number, to: number): void {
    const from = this.homes[job];
    this.homes[job] = to;
    this.loads[from] -= this.falling[job];
    this.loads[to] += this.falling[job];
    this.counts[from]--;
    this.counts[to]++;
  }
}
