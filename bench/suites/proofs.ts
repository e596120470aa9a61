// How many published optima `split` reaches and proves at each effort, and what the warm start saves.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lowerBound, type Plan } from "@evenkeel/core";
import { worthProving } from "@evenkeel/core/internal";
import { defaultSolver, findCertificate, prove, type Solver } from "@evenkeel/ilp";
import { balance, type Effort } from "@evenkeel/offline";
import { printTable, type Timed, validated } from "../measure.js";

interface Instance {
  readonly name: string;
  readonly machines: number;
  readonly optimum: number;
  readonly sizes: number[];
}

const instances = JSON.parse(
  readFileSync(join(process.argv[2], "optima.json"), "utf8"),
) as Instance[];

/** Throws if the plan or its certificate is faulty, or if either contradicts the optimum. */
function audit(plan: Plan<number>, { name, sizes, optimum }: Instance): void {
  if (validated(plan, sizes) < optimum || plan.lowerBound > optimum) {
    throw new Error(`${name}: ${optimum} is not from ${plan.lowerBound} to ${plan.makespan}`);
  }
}

/** By CPU time, since a case runs only once and the computer may be busy. */
function timed<T>(work: () => T): Timed<T> {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return { result, ms: (user + system) / 1000 };
}

function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}

function rowFor(effort: Effort): (string | number)[] {
  const runs = instances.map((instance) => {
    const first = timed(() => balance(instance.sizes, { machines: instance.machines, effort }));
    const found = first.result;
    const last = timed(() => (worthProving(found, effort) ? prove(found, { effort }) : found));
    audit(last.result, instance);
    return { plans: [found, last.result], ms: [first.ms, last.ms], optimum: instance.optimum };
  });
  const counts = [1, 0].flatMap((step) => [
    runs.filter(({ plans, optimum }) => plans[step].makespan === optimum).length,
    runs.filter(({ plans }) => plans[step].optimal).length,
  ]);
  const total = (step: number): number => runs.reduce((sum, { ms }) => sum + ms[step], 0);
  const slowest = Math.max(...runs.map(({ ms }) => ms[0] + ms[1]));
  return [effort, ...counts, `${(total(1) / total(0)).toFixed(2)}×`, seconds(slowest)];
}

console.log(`${instances.length} instances\n`);
printTable(
  ["effort", "reached", "proved", "reached, balance alone", "proved, balance alone"].concat([
    "time of prove over balance",
    "slowest",
  ]),
  (["fast", "normal", "high"] as const).map(rowFor),
);

const open = instances.filter(
  ({ sizes, machines, optimum }) => lowerBound(sizes, { machines }).value < optimum,
);

function refuteAll(name: string, solver: Solver): (string | number)[] {
  const { result, ms } = timed(() =>
    open.filter(({ sizes, machines, optimum }) => {
      const classes = [...new Set(sizes)].map((size) => ({
        size,
        count: sizes.filter((other) => other === size).length,
      }));
      const problem = { classes, machines, capacity: optimum - 1 };
      return findCertificate(problem, { solver, resolution: optimum }).status === "infeasible";
    }),
  );
  return [name, `${result.length} of ${open.length}`, seconds(ms)];
}

printTable(
  ["findCertificate, one below the optimum", "refuted", "time"],
  [
    refuteAll("from the last basis", defaultSolver),
    refuteAll("each round afresh", { solve: defaultSolver.solve }),
  ],
);
