// A scheduler's answers to a stream, kept compactly, and where the jobs stood after any of them.
// The id of a job is its position in the stream.
import type { Arrival } from "@evenkeel/core";
import type { Mark } from "./picture.js";

export interface Trace {
  /** Where each job was first put. */
  readonly machines: Int32Array;
  /** How many moves the first 0, 1, 2 … arrivals made in all. */
  readonly movesBy: Int32Array;
  /** The job of each move, and where it went. */
  readonly moved: Int32Array;
  readonly targets: Int32Array;
}

export interface Moment {
  readonly assignment: Int32Array;
  /** Marks the last arrival, and the jobs that it moved. */
  markOf(job: number): Mark;
}

/** Calls `answer` once for each job, in order. */
export function record(jobs: number, answer: (job: number) => Arrival): Trace {
  const machines = new Int32Array(jobs);
  const movesBy = new Int32Array(jobs + 1);
  const moved: number[] = [];
  const targets: number[] = [];
  for (let job = 0; job < jobs; job++) {
    const { machine, moves } = answer(job);
    machines[job] = machine;
    for (const { id, to } of moves) {
      moved.push(id as number);
      targets.push(to);
    }
    movesBy[job + 1] = moved.length;
  }
  return { machines, movesBy, moved: new Int32Array(moved), targets: new Int32Array(targets) };
}

export function momentOf({ machines, movesBy, moved, targets }: Trace, step: number): Moment {
  const assignment = machines.slice(0, step);
  for (let move = 0; move < movesBy[step]; move++) assignment[moved[move]] = targets[move];
  const latest = new Set(moved.subarray(movesBy[Math.max(step - 1, 0)], movesBy[step]));
  return {
    assignment,
    markOf: (job) => (job === step - 1 ? "new" : latest.has(job) ? "moved" : "plain"),
  };
}
