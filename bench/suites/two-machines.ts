// The two schemes for two machines: their time, and what they reach and move beside what is proved.
import type { Scheduler } from "@evenkeel/core";
import { balance, balanceTwoMachines } from "@evenkeel/offline";
import { createGreedyScheduler } from "@evenkeel/online";
import { createTwoMachinesScheduler, type TwoMachinesScheduler } from "@evenkeel/robust";
import { mean, percent, printTable, timed, uniformSizes, validated } from "../measure.js";
import { readCases } from "../workloads.js";

const EPSILONS = [0.5, 0.25, 0.1];

interface Run {
  readonly scheduler: Scheduler;
  /** Of each arrival whose size is above 0. */
  readonly migrations: number[];
}

function feed(scheduler: Scheduler, sizes: Float64Array): Run {
  const migrations: number[] = [];
  for (const [id, size] of sizes.entries()) {
    const { moves } = scheduler.add(id, size);
    const moved = moves.reduce((sum, move) => sum + sizes[Number(move.id)], 0);
    if (moved > scheduler.guarantee.migration * size) throw new Error(`job ${id} moved ${moved}`);
    if (size > 0) migrations.push(moved / size);
  }
  return { scheduler, migrations };
}

function excessOf({ scheduler }: Run, sizes: Float64Array): number {
  const plan = scheduler.plan();
  return validated(plan, sizes) / plan.lowerBound - 1;
}

function largest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}

function shapes(count: number): Record<string, Float64Array> {
  const uniform = uniformSizes(count);
  return {
    uniform,
    "heavy tail": uniform.map((size) => (1000 / size) ** 1.2),
    rising: uniform.slice().sort(),
    "one huge job first": uniform.map((size, job) => (job === 0 ? 200 * count : size)),
  };
}

function streams(): void {
  const settings = [
    { count: 10_000, cap: 5000 },
    { count: 10_000, cap: null },
    { count: 1800, cap: 900 },
  ];
  const rows = settings.flatMap(({ count, cap }) =>
    Object.entries(shapes(count)).map(([shape, sizes]) => {
      const create = (): TwoMachinesScheduler => createTwoMachinesScheduler({ cap, epsilon: 0.1 });
      const { result, ms } = timed(() => feed(create(), sizes), 3);
      const greedy = timed(() => feed(createGreedyScheduler({ machines: 2, cap }), sizes), 5);
      return [
        ...[count, cap ?? "none", create().mode, shape],
        ...[ms.toFixed(0), (ms / greedy.ms).toFixed(1)],
        ...[result, greedy.result].map((run) => percent(excessOf(run, sizes))),
        ...[mean, largest].map((of) => of(result.migrations).toFixed(2)),
        result.scheduler.guarantee.migration.toFixed(0),
      ];
    }),
  );
  console.log("`two-machines` at epsilon 0.1. The baseline is `greedy`, which moves nothing.\n");
  const header = ["jobs", "cap", "mode", "sizes", "ms", "× greedy", "above bound", "greedy above"];
  printTable([...header, "mean migration", "worst", "proved"], rows);
}

function workloads(folder: string): void {
  const lists = readCases(folder).map(({ jobs }) => Float64Array.from(jobs, (job) => job.size));
  const distinct = [...new Map(lists.map((sizes) => [sizes.join(), sizes])).values()];
  const rows = EPSILONS.flatMap((epsilon) => {
    const runs = distinct.flatMap((sizes) =>
      [Math.ceil(sizes.length / 2), null].map((cap) => {
        const scheduler = createTwoMachinesScheduler({ cap, epsilon });
        const run = feed(scheduler, sizes);
        const kind = cap === null ? "list, no cap" : scheduler.mode;
        return { ...run, kind, excess: excessOf(run, sizes) };
      }),
    );
    return [...new Set(runs.map((run) => run.kind))].sort().map((kind) => {
      const group = runs.filter((run) => run.kind === kind);
      const proved = group.map((run) => run.scheduler.guarantee.migration);
      return [
        ...[epsilon, kind, group.length],
        percent(largest(group.map((run) => run.excess))),
        mean(group.map((run) => mean(run.migrations))).toFixed(2),
        largest(group.flatMap((run) => run.migrations)).toFixed(2),
        [...new Set([Math.min(...proved), largest(proved)].map(Math.round))].join(" to "),
      ];
    });
  });
  console.log(`${distinct.length} job files in file order, with the tightest cap and with none.\n`);
  const header = ["epsilon", "mode", "streams", "worst above bound at the end"];
  printTable([...header, "mean migration", "worst", "proved"], rows);
}

function offline(): void {
  // An odd number of similar jobs, all of them big, defeats greedy and makes the largest table.
  const similar = (count: number): Float64Array => uniformSizes(count).map((size) => 2000 + size);
  const inputs = [
    { name: "71 similar", sizes: similar(71), epsilon: 0.01 },
    { name: "701 similar", sizes: similar(701), epsilon: 0.001 },
    { name: "1,000,000 uniform", sizes: uniformSizes(1_000_000), epsilon: 0.001 },
  ];
  const rows = inputs.map(({ name, sizes, epsilon }) => {
    const scheme = timed(() => balanceTwoMachines(sizes, { cap: "even", epsilon }), 3);
    const fast = timed(() => balance(sizes, { machines: 2, cap: "even", effort: "fast" }), 3);
    return [
      ...[name, epsilon, scheme.ms.toFixed(1), (scheme.ms / fast.ms).toFixed(1)],
      ...[scheme, fast].map(({ result }) =>
        percent(validated(result, sizes) / result.lowerBound - 1, 4),
      ),
    ];
  });
  console.log('`balanceTwoMachines`, even counts. The baseline is `balance` at effort "fast".\n');
  printTable(["jobs", "epsilon", "ms", "× baseline", "above bound", "baseline above"], rows);
}

streams();
workloads(process.argv[2]);
offline();
