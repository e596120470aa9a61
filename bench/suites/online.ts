// The online schedulers: how far above the reference they end, and what an arrival costs.
import type { Scheduler, SchedulerAlgorithm } from "@evenkeel/core";
import { largestOf } from "@evenkeel/core/internal";
import { onlineAlgorithms } from "@evenkeel/online";
import { type Entrant, printExcess } from "../case-kinds.js";
import { printTable, sortTime, timed, uniformSizes, validated } from "../measure.js";
import { type Case, readCases } from "../workloads.js";

const MACHINES = 1024;
const ARRIVALS = 1_000_000;

function makespanOf(
  algorithm: SchedulerAlgorithm,
  item: Case,
  expectedJobs?: number,
): number | null {
  const { machines, cap, jobs } = item;
  const options = { machines, cap, expectedJobs, maxSize: largestOf(jobs.map((job) => job.size)) };
  if (!algorithm.applies(options)) return null;
  const scheduler = algorithm.create(options);
  for (const { id, size } of jobs) scheduler.add(id, size);
  return validated(scheduler.plan(), jobs);
}

function printQuality(cases: Case[]): void {
  const entrants: Entrant[] = [];
  // Without classes class-greedy is greedy, and golden takes four jobs at most.
  for (const algorithm of onlineAlgorithms) {
    const { name, options, capCounts } = algorithm;
    if (name === "golden" || capCounts === "classes") continue;
    entrants.push([name, (item) => makespanOf(algorithm, item)]);
    if (!options.includes("expectedJobs")) continue;
    entrants.push([
      `${name}, told the job count`,
      (item) => makespanOf(algorithm, item, item.jobs.length),
    ]);
  }
  console.log("Mean excess over the reference, with the jobs in file order:\n");
  printExcess(cases, entrants);
}

function timeOverSort(
  algorithm: SchedulerAlgorithm,
  sizes: Float64Array,
  cap: number | null,
): string {
  const sort = sortTime(sizes);
  const { result, ms } = timed((): Scheduler => {
    const scheduler = algorithm.create({ machines: MACHINES, cap });
    for (let job = 0; job < sizes.length; job++) scheduler.add(job, sizes[job]);
    return scheduler;
  }, 2);
  validated(result.plan(), sizes);
  return `${(ms / sort).toFixed(1)} (${ms.toFixed(0)} ms)`;
}

function printSpeed(): void {
  const uniform = uniformSizes(ARRIVALS);
  const spread = uniform.map((size) => 2 ** (size / 40));
  const cap = Math.ceil(ARRIVALS / MACHINES);
  console.log("A million arrivals on 1,024 machines, in built-in sorts of the same sizes:\n");
  printTable(
    ["algorithm", `uniform, cap ${cap}`, "uniform, no cap", `25 powers of two, cap ${cap}`],
    onlineAlgorithms
      .filter(({ name }) => ["greedy", "rows", "two-lane", "guarded"].includes(name))
      .map((algorithm) => [
        algorithm.name,
        timeOverSort(algorithm, uniform, cap),
        timeOverSort(algorithm, uniform, null),
        timeOverSort(algorithm, spread, cap),
      ]),
  );
}

printQuality(readCases(process.argv[2]));
printSpeed();
