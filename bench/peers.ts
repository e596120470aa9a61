// The rivals that run in the same process. Neither shares code with the packages.
import type { Placement } from "@evenkeel/core";
import partition from "greedy-number-partitioning";

/** Largest first, each to the lightest machine with a free slot, as most tools write it. */
export function plainGreedy(sizes: number[], machines: number, cap: number | null): number[] {
  const loads = new Array<number>(machines).fill(0);
  const counts = new Array<number>(machines).fill(0);
  const assignment = new Array<number>(sizes.length);
  for (const job of Array.from(sizes.keys()).sort((a, b) => sizes[b] - sizes[a])) {
    let lightest = 0;
    for (let machine = 1; machine < machines; machine++) {
      if (loads[machine] < loads[lightest]) lightest = machine;
    }
    assignment[job] = lightest;
    loads[lightest] = ++counts[lightest] === cap ? Infinity : loads[lightest] + sizes[job];
  }
  return assignment;
}

/** The npm package greedy-number-partitioning. It knows no cap, and returns groups of sizes. */
export function npmGreedy(sizes: number[], machines: number): number[][] {
  return partition(sizes.slice(), machines);
}

/** Gives each size of the groups back to a job of that size. */
export function assignmentOf(groups: number[][], sizes: number[]): number[] {
  const placed = groups.flatMap((group, machine) => group.map((size) => ({ size, machine })));
  placed.sort((a, b) => a.size - b.size);
  const assignment = new Array<number>(sizes.length);
  for (const [i, job] of Array.from(sizes.keys())
    .sort((a, b) => sizes[a] - sizes[b])
    .entries()) {
    if (placed[i]?.size !== sizes[job]) throw new Error("a peer lost or changed a job");
    assignment[job] = placed[i].machine;
  }
  return assignment;
}

/** A peer's answer in the form that `verify` reads. */
export function placementOf(
  assignment: number[],
  sizes: number[],
  machines: number,
  cap: number | null,
): Placement {
  return { machines, cap, sizes, assignment, ids: Array.from(sizes.keys()) };
}
