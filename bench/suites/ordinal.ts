// The ordinal patterns and robust-ordinal: how far above the reference they end, and whether an
// event costs more as the jobs pile up.
import type { Scheduler } from "@evenkeel/core";
import { deal, ordinalAlgorithms, type PatternName } from "@evenkeel/ordinal";
import { createRobustOrdinalScheduler } from "@evenkeel/robust";
import { type Entrant, printExcess } from "../case-kinds.js";
import { printTable, timed, uniformSizes, validated } from "../measure.js";
import { type Case, readCases } from "../workloads.js";

const MACHINES = 1024;
const BATCH = 500;
const BATCHES = 20;

function dealt(pattern: PatternName, { machines, cap, jobs }: Case): number {
  const { assignment } = deal(jobs, { machines, cap, pattern, compare: (a, b) => b.size - a.size });
  const ids = jobs.map((job) => job.id);
  return validated({ machines, cap, assignment, ids, sizes: jobs.map((job) => job.size) }, jobs);
}

function streamed(pattern: PatternName, { machines, cap, jobs }: Case): number | null {
  if (pattern === "phased" && cap === null) return null;
  const scheduler = createRobustOrdinalScheduler({ machines, cap, pattern });
  for (const { id, size } of jobs) scheduler.add(id, size);
  return validated(scheduler.plan(), jobs);
}

function printQuality(cases: Case[]): void {
  const names = ordinalAlgorithms.map(({ name }) => name);
  console.log("Mean excess over the reference:\n");
  printExcess(cases, [
    ...names.map((name): Entrant => [name, (item) => dealt(name, item)]),
    ...names.map((name): Entrant => [
      `robust-ordinal over ${name}`,
      (item) => streamed(name, item),
    ]),
  ]);
}

/** Microseconds and moves per arrival, in the fastest of a few batches. */
function measureArrivals(
  scheduler: Scheduler,
  sizes: Float64Array,
): { cost: number; moves: number } {
  let moves = 0;
  const { ms } = timed(() => {
    const start = scheduler.jobCount;
    for (let job = start; job < start + BATCH; job++)
      moves += scheduler.add(job, sizes[job]).moves.length;
  }, BATCHES);
  return { cost: (1000 * ms) / BATCH, moves: moves / (BATCH * BATCHES) };
}

function printGrowth(): void {
  const counts = [10_000, 100_000, 1_000_000];
  const sizes = uniformSizes(Math.max(...counts) + BATCH * BATCHES);
  const options = { machines: MACHINES, cap: Math.ceil(sizes.length / MACHINES) };
  // A first run, so that the smallest count does not pay for compiling the code.
  measureArrivals(createRobustOrdinalScheduler(options), sizes);
  const scheduler = createRobustOrdinalScheduler(options);
  const results = counts.map((count) => {
    for (let job = scheduler.jobCount; job < count; job++) scheduler.add(job, sizes[job]);
    return measureArrivals(scheduler, sizes);
  });
  validated(scheduler.plan(), sizes);
  console.log("An arrival of robust-ordinal on 1,024 machines, by the jobs already there:\n");
  printTable(
    ["jobs", "µs", "against the first row", "jobs moved"],
    results.map(({ cost, moves }, i) => [
      counts[i].toLocaleString("en"),
      cost.toFixed(2),
      (cost / results[0].cost).toFixed(2),
      moves.toFixed(1),
    ]),
  );
}

printQuality(readCases(process.argv[2]));
printGrowth();
