// How level the shards of real test suites are, beside the split by count that runners make, and
// how level they stay when the timings are those of the previous refresh.
import { createHash } from "node:crypto";
import type { Job } from "@evenkeel/core";
import { planShards, type PlanShardsOptions, type ShardPlan } from "@evenkeel/shard";
import { mean, percent, printTable, timed } from "../measure.js";
import { readCases, readSeries } from "../workloads.js";

type Shards = ShardPlan["shards"];

const folder = process.argv[2];
const isTestSuite = ({ name }: { name: string }): boolean => /^(rspec|pytest)/.test(name);
const namesOf = (jobs: Job[]): string[] => jobs.map(({ id }) => String(id));
const timingsOf = (jobs: Job[]): Map<string, number> =>
  new Map(jobs.map(({ id, size }) => [String(id), size]));

/** How far the slowest shard is above the mean. Throws unless each test runs exactly once. */
function excess(shards: Shards, jobs: Job[], cap: number | null): number {
  const names = shards.flat().sort();
  const whole = names.join("\n") === namesOf(jobs).sort().join("\n");
  if (!whole || shards.some(({ length }) => length > (cap ?? Infinity))) {
    throw new Error("a benchmark lost or repeated a test, or broke the cap");
  }
  const seconds = timingsOf(jobs);
  const loads = shards.map((tests) => tests.reduce((sum, t) => sum + (seconds.get(t) ?? 0), 0));
  return Math.max(...loads) / mean(loads) - 1;
}

/** The rule of Jest and Vitest: order by the SHA-1 of the path, and cut into equal runs. */
function byCount(jobs: Job[], count: number): Shards {
  const order = namesOf(jobs)
    .map((name) => ({ name, hash: createHash("sha1").update(name).digest("hex") }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1))
    .map(({ name }) => name);
  const start = (shard: number): number =>
    shard * Math.floor(order.length / count) + Math.min(shard, order.length % count);
  return Array.from({ length: count }, (_, shard) => order.slice(start(shard), start(shard + 1)));
}

function moved(before: Shards, after: Shards): number {
  const home = new Map(before.flatMap((tests, shard) => tests.map((test) => [test, shard])));
  return after.flatMap((tests, shard) => tests.filter((t) => (home.get(t) ?? shard) !== shard))
    .length;
}

console.log("The slowest shard above the mean, with exact timings:\n");
printTable(
  ["suite", "tests", "by count", "evenkeel", "lower bound", "ms"],
  readCases(folder)
    .filter(isTestSuite)
    .map(({ name, jobs, machines, cap }) => {
      const options = { shards: machines, cap, timings: timingsOf(jobs) };
      const { result, ms } = timed(() => planShards(namesOf(jobs), options));
      const bound = (result.plan.lowerBound ?? 0) / mean(result.plan.loads ?? []) - 1;
      const splits = [byCount(jobs, machines), result.shards];
      const figures = [...splits.map((shards) => excess(shards, jobs, cap)), Math.max(bound, 0)];
      return [name, jobs.length, ...figures.map((share) => percent(share)), ms.toFixed(0)];
    }),
);

const WORKERS = 4;

/** When the slowest shard ends, if each of its workers takes the next test as soon as it is free. */
function wallTime(shards: Shards, seconds: Map<string, number>): number {
  const ends = shards.flatMap((tests) => {
    const workers = new Array<number>(WORKERS).fill(0);
    for (const test of tests)
      workers[workers.indexOf(Math.min(...workers))] += seconds.get(test) ?? 0;
    return workers;
  });
  return Math.max(...ends);
}

console.log(
  `The slowest shard's wall time with ${WORKERS} workers, and its excess over the bound:\n`,
);
printTable(
  ["suite", "bound", "by count", "by count, longest first", "evenkeel, by name", "evenkeel"],
  readCases(folder)
    .filter(isTestSuite)
    .map(({ name, jobs, machines, cap }) => {
      const timings = timingsOf(jobs);
      const plan = planShards(namesOf(jobs), { shards: machines, cap, timings, workers: WORKERS });
      const counted = byCount(jobs, machines);
      for (const shards of [counted, plan.shards]) excess(shards, jobs, cap);
      const longestFirst = (shards: Shards): Shards =>
        shards.map((tests) =>
          [...tests].sort((a, b) => (timings.get(b) ?? 0) - (timings.get(a) ?? 0)),
        );
      const sizes = jobs.map(({ size }) => size);
      const bound = Math.max(...sizes, (mean(sizes) * sizes.length) / machines / WORKERS);
      const walls = [counted, longestFirst(counted), plan.shards, longestFirst(plan.shards)]
        .map((shards) => wallTime(shards, timings))
        .map((wall) => `${wall.toFixed(1)} s (${percent(wall / bound - 1, 1)})`);
      return [name, `${bound.toFixed(1)} s`, ...walls];
    }),
);

console.log(
  "The slowest shard above the mean, as a mean over refreshes, with the timings of the refresh before:\n",
);
printTable(
  ["series", "by count", "evenkeel", "tests moved", "with --plan", "tests moved"],
  readSeries(folder)
    .filter(isTestSuite)
    .map(({ name, steps, machines, cap }) => {
      function follow(sticky: boolean): string[] {
        const plan = (step: number, more: Partial<PlanShardsOptions>): ShardPlan =>
          planShards(namesOf(steps[step]), { shards: machines, cap, ...more });
        let previous = plan(0, { timings: timingsOf(steps[0]) });
        const figures = steps.slice(1).map((jobs, before) => {
          const timings = timingsOf(steps[before]);
          const next = plan(before + 1, sticky ? { timings, previous } : { timings });
          const moves = moved(previous.shards, next.shards);
          previous = next;
          return { over: excess(next.shards, jobs, cap), moves };
        });
        return [
          percent(mean(figures.map((f) => f.over))),
          mean(figures.map((f) => f.moves)).toFixed(1),
        ];
      }
      const counted = steps.slice(1).map((jobs) => excess(byCount(jobs, machines), jobs, cap));
      return [name, percent(mean(counted)), ...follow(false), ...follow(true)];
    }),
);
