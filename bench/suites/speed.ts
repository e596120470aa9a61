// Time and memory of `balance`, against the built-in sort of the same sizes and against the peers.
import { execFileSync } from "node:child_process";
import type { Placement, Plan } from "@evenkeel/core";
import { plural } from "@evenkeel/core/internal";
import { balance, type Effort } from "@evenkeel/offline";
import { drawSizes, type Shape } from "../generated.js";
import { percent, printTable, sortTime, timed, uniformSizes, validated } from "../measure.js";
import { assignmentOf, npmGreedy, placementOf, plainGreedy } from "../peers.js";

const MILLION = 1_000_000;

const SHAPES: Record<string, Shape> = {
  uniform: (random) => 1 + 999 * random(),
  equal: () => 7.3,
  "nearly equal": (random) => 1000 + 1e-6 * random(),
  "heavy tail": (random) => (1 - random()) ** -0.8,
};

/** Checks a plan too large for `verify` to check quickly, and returns its makespan. */
function recounted(plan: Plan<number>, sizes: Float64Array, cap: number): number {
  const loads = new Float64Array(plan.machines);
  const counts = new Int32Array(plan.machines);
  for (let job = 0; job < sizes.length; job++) {
    loads[plan.assignment[job]] += sizes[job];
    counts[plan.assignment[job]]++;
  }
  const makespan = loads.reduce((a, b) => Math.max(a, b));
  const placed = counts.reduce((a, b) => a + b) === sizes.length;
  const sound = Math.abs(makespan / plan.makespan - 1) < 1e-8 && plan.lowerBound <= plan.makespan;
  if (placed && sound && counts.every((count) => count <= cap)) return plan.makespan;
  throw new Error("a benchmark made a faulty plan");
}

/** Memory is how far the peak of the process has risen after one large call, the plan included. */
function scaleUp(shape: string, machines: number, effort: Effort): (string | number)[] {
  const large = drawSizes(SHAPES[shape], 10 * MILLION, 1);
  const before = process.memoryUsage.rss();

  function measure(sizes: Float64Array): { ms: number; gap: number } {
    const cap = Math.ceil(sizes.length / machines);
    globalThis.gc?.();
    const { result, ms } = timed(() => balance(sizes, { machines, cap, effort }));
    return { ms, gap: recounted(result, sizes, cap) / result.lowerBound - 1 };
  }

  const one = Math.min(...[1, 2].map(() => measure(large.subarray(0, MILLION)).ms));
  const { ms, gap } = measure(large);
  const bytes = (1024 * process.resourceUsage().maxRSS - before) / large.length;
  const ten = Math.min(ms, measure(large).ms);
  const times = [one.toFixed(0), ten.toFixed(0), (ten / one).toFixed(1)];
  return [shape, machines, effort, ...times, bytes.toFixed(0), percent(gap, 4)];
}

/** The peak of a process never falls, so each row gets its own. */
function scaleUpApart(...settings: Parameters<typeof scaleUp>): string[] {
  const command = ["--expose-gc", process.argv[1], "--row", JSON.stringify(settings)];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" })) as string[];
}

/** The npm package sorts its machines anew for each job, so it only runs on the smaller input. */
function compareWithPeers(count: number, withNpm: boolean): void {
  const sizes = uniformSizes(count);
  const list = Array.from(sizes);
  const machines = 1024;
  const cap = Math.ceil(count / machines);

  // Each run has a sort of its own, just before it, in case the speed of the computer wanders.
  function row<T>(
    name: string,
    runs: number,
    work: () => T,
    read: (result: T) => Placement,
  ): string[] {
    const rounds = Array.from({ length: runs }, () => ({ sort: sortTime(sizes), ...timed(work) }));
    const makespan = Math.max(...rounds.map(({ result }) => validated(read(result), sizes)));
    const sort = Math.min(...rounds.map((round) => round.sort));
    const ms = Math.min(...rounds.map((round) => round.ms));
    const ratios = [ms, rounds[0].ms].map((time) => (time / sort).toFixed(2));
    return [name, ms.toFixed(0), sort.toFixed(0), ...ratios, makespan.toFixed(2)];
  }

  const rows = (["fast", "normal"] as const).map((effort) =>
    row(
      `balance, ${effort}`,
      7,
      () => balance(sizes, { machines, cap, effort }),
      (plan) => plan,
    ),
  );
  const capped = (homes: number[]): Placement => placementOf(homes, list, machines, cap);
  rows.push(row("plain greedy", 1, () => plainGreedy(list, machines, cap), capped));
  if (withNpm) {
    const uncapped = (groups: number[][]): Placement =>
      placementOf(assignmentOf(groups, list), list, machines, null);
    rows.push(
      row("greedy-number-partitioning, no cap", 1, () => npmGreedy(list, machines), uncapped),
    );
  }
  console.log(`${plural(count, "size")}, ${plural(machines, "machine")}, cap ${cap}.\n`);
  printTable(["method", "ms", "sort ms", "times the sort", "the first run", "makespan"], rows);
}

if (process.argv[2] === "--row") {
  const settings = JSON.parse(process.argv[3]) as Parameters<typeof scaleUp>;
  console.log(JSON.stringify(scaleUp(...settings)));
} else {
  compareWithPeers(MILLION, false);
  compareWithPeers(MILLION / 10, true);
  console.log("From one million jobs to ten million, under the tightest cap.\n");
  printTable(
    ["sizes", "machines", "effort", "1M ms", "10M ms", "ratio", "bytes per job", "gap at 10M"],
    [
      scaleUpApart("uniform", 1024, "fast"),
      ...Object.keys(SHAPES).flatMap((shape) =>
        [2, 1024, 100_000].map((machines) => scaleUpApart(shape, machines, "normal")),
      ),
    ],
  );
}
