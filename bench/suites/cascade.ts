// The default scheduler: how close it ends, how much it moves, and how fast it is.
import { type Job, type Scheduler } from "@evenkeel/core";
import { createScheduler } from "@evenkeel/robust";
import { mean, percent, printTable, sortTime, timed, uniformSizes, validated } from "../measure.js";
import { type Case, readCases } from "../workloads.js";

const MOST_JOBS = 4000;

function feed(scheduler: Scheduler, jobs: readonly Job[]): number {
  return jobs.reduce((moves, { id, size }) => moves + scheduler.add(id, size).moves.length, 0);
}

function shuffled(item: Case, seed: number): Case {
  const keys = uniformSizes(item.jobs.length, seed);
  const order = Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  return { ...item, jobs: order.map((job) => item.jobs[job]) };
}

function follow(cases: readonly Case[], migration: number | undefined): string[] {
  const runs = cases.map(({ machines, cap, jobs, reference }) => {
    const scheduler = createScheduler({ machines, cap, migration });
    const moves = feed(scheduler, jobs) / jobs.length;
    return { moves, excess: validated(scheduler.plan(), jobs) / reference - 1 };
  });
  return [
    percent(mean(runs.map((run) => run.excess))),
    percent(Math.max(...runs.map((run) => run.excess))),
    mean(runs.map((run) => run.moves)).toFixed(2),
  ];
}

function quality(folder: string): void {
  const cases = readCases(folder).filter(({ jobs }) => jobs.length <= MOST_JOBS);
  const shuffles = cases.flatMap((item) => [11, 12, 13, 14].map((seed) => shuffled(item, seed)));
  console.log(`${cases.length} cases with at most ${MOST_JOBS} jobs.\n`);
  printTable(
    ["migration", "order", "mean above reference", "worst", "moves per arrival"],
    [
      ...[0, 1, undefined, 4].map((budget) => [
        budget ?? "default",
        "file",
        ...follow(cases, budget),
      ]),
      ["default", "4 shuffles", ...follow(shuffles, undefined)],
    ],
  );
}

function speed(): void {
  const uniform = uniformSizes(1_000_000);
  const shapes = { uniform, "heavy tail": uniform.map((size) => (1000 / size) ** 1.2) };
  const rows = Object.entries(shapes).map(([shape, sizes]) => {
    const { result, ms } = timed(() => {
      const scheduler = createScheduler({ machines: 1024, cap: Math.ceil(sizes.length / 1024) });
      for (let job = 0; job < sizes.length; job++) scheduler.add(job, sizes[job]);
      return scheduler;
    }, 2);
    const plan = result.plan();
    const gap = validated(plan, sizes) / plan.lowerBound - 1;
    return [shape, ms.toFixed(0), (ms / sortTime(sizes)).toFixed(1), percent(gap)];
  });
  console.log("A million arrivals, 1,024 machines, the tightest cap.\n");
  printTable(["sizes", "ms", "× built-in sort", "above lower bound"], rows);
}

quality(process.argv[2]);
speed();
