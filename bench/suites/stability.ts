// How little `rebalance` moves as real workloads drift, against planning each step from scratch.
import type { Job, Placement } from "@evenkeel/core";
import { balance, rebalance, type RebalanceOptions } from "@evenkeel/offline";
import { mean, percent, printTable, timed, uniformSizes, validated } from "../measure.js";
import { placementOf, plainGreedy } from "../peers.js";
import { readSeries, type Series } from "../workloads.js";

/** Counted from the two placements, taking no reported move on trust. */
function movedShare(before: Placement, after: Placement): number {
  const homes = new Map(before.ids.map((id, job) => [id, before.assignment[job]]));
  const moved = after.ids.flatMap((id, job) =>
    homes.has(id) ? [+(homes.get(id) !== after.assignment[job])] : [],
  );
  return mean(moved);
}

function fromScratch(jobs: Job[], { machines, cap }: Series): Placement {
  const sizes = jobs.map((job) => job.size);
  const placement = placementOf(plainGreedy(sizes, machines, cap), sizes, machines, cap);
  validated(placement, sizes);
  return { ...placement, ids: jobs.map((job) => job.id) };
}

function follow(series: Series): (string | number)[] {
  const [first, ...later] = series.steps;
  let plan = balance(first, series);
  const steps = later.map((jobs, step) => {
    const { result: next, ms } = timed(() => rebalance(plan, jobs));
    const moved = movedShare(plan, next);
    plan = next;
    return {
      ms,
      moved,
      gap: validated(next, jobs) / next.lowerBound - 1,
      again: rebalance(next, jobs).moves.length,
      scratch: movedShare(fromScratch(series.steps[step], series), fromScratch(jobs, series)),
    };
  });
  return [
    series.name,
    percent(mean(steps.map((step) => step.moved)), 3),
    percent(mean(steps.map((step) => step.scratch)), 1),
    percent(Math.max(...steps.map((step) => step.gap)), 3),
    steps.reduce((sum, step) => sum + step.again, 0),
    mean(steps.map((step) => step.ms)).toFixed(0),
  ];
}

function atScale(count: number, machines: number, cap: "even" | null): (string | number)[][] {
  const sizes = uniformSizes(count);
  const plan = balance(sizes, { machines, cap });
  const grown = sizes.map((size, job) => (plan.assignment[job] % 4 === 0 ? 1.2 * size : size));
  const changes: [string, Float64Array, RebalanceOptions<number>][] = [
    ["a quarter of the machines grow 20%", grown, {}],
    ["the same, with at most 1,000 moves", grown, { maxMoves: 1000 }],
    ["an eighth more machines", sizes, { machines: machines * 1.125 }],
    ["an eighth fewer machines", sizes, { machines: machines * 0.875 }],
  ];
  return changes.map(([name, jobs, options]) => {
    const { result, ms } = timed(() => rebalance(plan, jobs, options));
    const gap = validated(result, jobs) / result.lowerBound - 1;
    const moved = percent(movedShare(plan, result));
    return [machines, cap ?? "none", name, moved, percent(gap), ms.toFixed(0)];
  });
}

console.log("Mean share of surviving jobs moved per step, with the defaults.\n");
printTable(
  ["series", "rebalance", "greedy from scratch", "worst gap", "moves on a repeat", "ms per step"],
  readSeries(process.argv[2]).map(follow),
);
console.log("200,000 jobs.\n");
printTable(
  ["machines", "cap", "change", "moved", "gap", "ms"],
  [
    ...atScale(200_000, 8, null),
    ...atScale(200_000, 1024, "even"),
    ...atScale(200_000, 20_000, "even"),
  ],
);
