// How near `balance` comes to the optimum, beside the peers. CHART=path also writes an SVG chart.
import { writeFileSync } from "node:fs";
import { balance, type Effort } from "@evenkeel/offline";
import { type Bar, barChart } from "../chart.js";
import { drawSizes, PLANTED_OPTIMUM, plantedSizes, SHAPES } from "../generated.js";
import { mean, percent, printTable, timed, validated } from "../measure.js";
import { assignmentOf, npmGreedy, placementOf, plainGreedy } from "../peers.js";
import { type Case, readCases } from "../workloads.js";

const EFFORTS = ["fast", "normal", "high"] as const;
/** Recorded makespans have six decimals, so a smaller difference is none. */
const SAME = 1 + 1e-5;

interface Outcome {
  readonly makespan: number;
  readonly lowerBound: number;
  readonly ms: number;
}

function ours<Item>(jobs: Item[], machines: number, cap: number | null, effort: Effort): Outcome {
  const { result, ms } = timed(() => balance(jobs, { machines, cap, effort }));
  return { makespan: validated(result, jobs), lowerBound: result.lowerBound, ms };
}

function greedyMakespan(sizes: number[], machines: number, cap: number | null): number {
  return validated(placementOf(plainGreedy(sizes, machines, cap), sizes, machines, cap), sizes);
}

/** The recorded peers, and the two that run here. A peer that breaks the cap has no entry. */
function peersOn({ jobs, machines, cap, peers }: Case): Record<string, number> {
  const sizes = jobs.map((job) => job.size);
  const groups = npmGreedy(sizes, machines);
  const all: Record<string, number> = {
    ...peers,
    "plain greedy": greedyMakespan(sizes, machines, cap),
  };
  delete all["greedy-number-partitioning"];
  if (groups.every((group) => group.length <= (cap ?? Infinity))) {
    const placement = placementOf(assignmentOf(groups, sizes), sizes, machines, cap);
    all["greedy-number-partitioning"] = validated(placement, sizes);
  }
  return { "best peer of each case": Math.min(...Object.values(all)), ...all };
}

const cases = readCases(process.argv[2]).map((item) => {
  const [fast, normal, high] = EFFORTS.map((effort) =>
    ours(item.jobs, item.machines, item.cap, effort),
  );
  return { ...item, peers: peersOn(item), fast, normal, high };
});
type Run = (typeof cases)[number];

const bestPeer = (run: Run): number => run.peers["best peer of each case"];
const excess = (runs: Run[], makespanOf: (run: Run) => number): number =>
  mean(runs.map((run) => Math.max(0, makespanOf(run) / run.reference - 1)));
const bars: Bar[] = [];

console.log("Excess over the reference: the published optimum, or else the strongest bound.\n");
const published = cases.filter((run) => run.published);
printTable(
  ["effort", "mean excess", "behind the best peer", "published optima", "mean ms", "most ms"],
  EFFORTS.map((effort) => {
    const share = excess(cases, (run) => run[effort].makespan);
    const behind = cases.filter((run) => run[effort].makespan > bestPeer(run) * SAME);
    const optima = published.filter((run) => run[effort].makespan <= run.reference);
    const times = cases.map((run) => run[effort].ms);
    bars.push({ label: `Evenkeel, ${effort} (${cases.length})`, share, ours: true });
    return [
      effort,
      percent(share, 4),
      `${behind.length} of ${cases.length}`,
      `${optima.length} of ${published.length}`,
      mean(times).toFixed(0),
      Math.max(...times).toFixed(0),
    ];
  }),
);

// "verl" is the better of its two modes, which are recorded too.
const names = [...new Set(cases.flatMap((run) => Object.keys(run.peers)))];
printTable(
  ["peer", "cases within the cap", "its mean excess", "normal effort on those"],
  names
    .filter((name) => !name.startsWith("verl-"))
    .map((name) => {
      const kept = cases.filter((run) => name in run.peers);
      const share = excess(kept, (run) => run.peers[name]);
      bars.push({ label: `${name} (${kept.length})`, share, ours: false });
      return [
        name,
        kept.length,
        percent(share),
        percent(
          excess(kept, (run) => run.normal.makespan),
          4,
        ),
      ];
    }),
);

console.log("The cases that normal effort leaves above the reference.\n");
printTable(
  ["case", "best peer", ...EFFORTS],
  cases
    .filter((run) => run.normal.makespan > run.reference * SAME)
    .map((run) => [
      run.name,
      ...[bestPeer(run), ...EFFORTS.map((effort) => run[effort].makespan)].map((makespan) =>
        percent(makespan / run.reference - 1, 3),
      ),
    ]),
);

console.log("Planted optima: each machine's sizes are a random split of 100,000. Normal effort.\n");
const PLANTED_MACHINES = [10, 20, 50, 100, 200];
const planted = [3, 4, 6].map((cap) => {
  const lists = PLANTED_MACHINES.map((machines) => plantedSizes(machines, cap, machines + cap));
  const over = (makespanOf: (sizes: number[], machines: number) => number): number[] =>
    lists.map((sizes) => makespanOf(sizes, sizes.length / cap) / PLANTED_OPTIMUM - 1);
  return {
    cap,
    normal: over((sizes, machines) => ours(sizes, machines, cap, "normal").makespan),
    greedy: over((sizes, machines) => greedyMakespan(sizes, machines, cap)),
  };
});
printTable(
  ["cap", ...PLANTED_MACHINES.map((machines) => `m = ${machines}`), "mean", "plain greedy"],
  planted.map(({ cap, normal, greedy }) => [
    cap,
    ...[...normal, mean(normal), mean(greedy)].map((share) => percent(share, 3)),
  ]),
);

console.log(
  "Generated sizes: excess over the lower bound at normal effort, then of plain greedy.\n",
);
const SETTINGS = [
  [110, 40, null],
  [1200, 150, 8],
  [9000, 3000, 3],
  [20_000, 4000, null],
] as const;
printTable(
  ["jobs", "machines", "cap", ...Object.keys(SHAPES)],
  SETTINGS.map(([count, machines, cap]) => [
    count,
    machines,
    cap ?? "none",
    ...Object.values(SHAPES).map((shape) => {
      const sizes = Array.from(drawSizes(shape, count, count));
      const { makespan, lowerBound } = ours(sizes, machines, cap, "normal");
      const greedy = greedyMakespan(sizes, machines, cap);
      return `${percent(makespan / lowerBound - 1, 3)}, ${percent(greedy / lowerBound - 1)}`;
    }),
  ]),
);

if (process.env.CHART) {
  const title = "Mean makespan above the optimum or best bound (cases where the cap was kept)";
  writeFileSync(
    process.env.CHART,
    barChart(
      title,
      bars.sort((a, b) => a.share - b.share),
    ),
  );
}
