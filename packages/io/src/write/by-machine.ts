import type { Placement } from "@evenkeel/core";

/** Machine i holds the jobs `order[starts[i]]` up to `order[starts[i + 1]]`, in input order. */
export interface ByMachine {
  readonly order: Int32Array;
  readonly starts: Int32Array;
}

export function byMachine({ machines, assignment }: Placement): ByMachine {
  const starts = new Int32Array(machines + 1);
  for (let job = 0; job < assignment.length; job++) starts[assignment[job] + 1]++;
  for (let machine = 0; machine < machines; machine++) starts[machine + 1] += starts[machine];
  const next = starts.slice();
  const order = new Int32Array(assignment.length);
  for (let job = 0; job < assignment.length; job++) order[next[assignment[job]]++] = job;
  return { order, starts };
}
