// `rebalance` on crowded clusters, and how `balance` under rules grows with the cluster.
import { spawnSync } from "node:child_process";
import { verify } from "@evenkeel/core";
import { balance, rebalance } from "@evenkeel/offline";
import { type ClusterShape, crowdedCluster, disturbed, placementIn, RULES } from "../cluster.js";
import { percent, printTable, timed, validated } from "../measure.js";

const SHAPES = [
  { jobs: 1000, resources: 4, service: 20 },
  { jobs: 1000, resources: 12, service: 10 },
  { jobs: 1000, resources: 12, service: 100 },
  { jobs: 2000, resources: 12, service: 100 },
  { jobs: 5000, resources: 4, service: 100 },
  { jobs: 5000, resources: 12, service: 100 },
];

function recover(shape: ClusterShape): (string | number)[] {
  const cluster = crowdedCluster(shape);
  const { jobs, machines } = cluster;
  const level = verify(placementIn(cluster, cluster.level)).makespan;
  const previous = placementIn(cluster, disturbed(cluster, jobs.length / 10));
  const options = { ...RULES, machines, maxMoves: jobs.length / 10, tolerance: 0 };
  const { result, ms } = timed(() => rebalance(previous, jobs, options));
  const moves = jobs.filter(({ id }) => result.assignment[id] !== previous.assignment[id]).length;
  if (moves > options.maxMoves) throw new Error("a benchmark passed its budget");
  const gaps = [verify(previous).makespan, validated(result, jobs)].map((at) =>
    percent(at / level - 1),
  );
  return [shape.jobs, shape.resources, shape.service, ...gaps, moves, (ms / 1000).toFixed(1)];
}

/** Seconds, the growth of the process in megabytes, and the gap. */
function grow(jobs: number): number[] {
  const cluster = crowdedCluster({ jobs, machines: jobs / 20, resources: 2, service: 5, seed: 1 });
  globalThis.gc?.();
  const before = process.memoryUsage.rss();
  const { result, ms } = timed(() =>
    balance(cluster.jobs, { ...RULES, machines: cluster.machines }),
  );
  const megabytes = (1024 * process.resourceUsage().maxRSS - before) / 1e6;
  return [ms / 1000, megabytes, validated(result, cluster.jobs) / result.lowerBound - 1];
}

function growApart(jobs: number): number[] {
  const script = ["--expose-gc", process.argv[1], "--grow", String(jobs)];
  return JSON.parse(spawnSync(process.execPath, script, { encoding: "utf8" }).stdout) as number[];
}

if (process.argv[2] === "--grow") {
  console.log(JSON.stringify(grow(Number(process.argv[3]))));
} else {
  console.log("100 machines. A tenth of the jobs may move. Gaps are to the level placement.\n");
  printTable(
    ["jobs", "resources", "largest service", "before", "after", "moves", "seconds"],
    SHAPES.map((shape, seed) => recover({ ...shape, machines: 100, seed: seed + 1 })),
  );
  console.log("`balance` with 20 jobs per machine, speeds, 2 resources and services apart.\n");
  const counts = [2000, 20_000, 200_000];
  const runs = counts.map(growApart);
  const times = (run: number, at: number): string =>
    run > 0 ? (runs[run][at] / runs[run - 1][at]).toFixed(1) : "";
  printTable(
    ["jobs", "gap", "seconds", "× the row above", "MB", "× the row above"],
    runs.map(([seconds, megabytes, gap], run) => [
      ...[counts[run], percent(gap, 3), seconds.toFixed(1), times(run, 0)],
      ...[megabytes.toFixed(0), times(run, 1)],
    ]),
  );
}
