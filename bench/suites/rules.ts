// The command on the cases of WORKLOADS/rules, beside the results that are recorded there.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readPlan } from "@evenkeel/io";
import { COMMAND, percent, printTable } from "../measure.js";
import { runNode } from "../process-cost.js";

interface Case {
  readonly name: string;
  /** The command, its files, and then its flags. */
  readonly args: string[];
  readonly measure: "makespan" | "machines" | "moves";
  readonly bound?: number;
  /** The makespan that the moves must reach. */
  readonly target?: number;
  readonly annealed?: number;
  readonly highs?: number;
  readonly best: number;
}

const folder = join(process.argv[2], "rules");

function shown(value: number | undefined): string {
  return value === undefined ? "" : String(Number(value.toFixed(3)));
}

function row({ name, args, measure, bound, target, annealed, highs, best }: Case): string[] {
  const { stdout: text, cpuMs } = runNode([COMMAND, ...args, "--format", "json"], folder);
  // The rules are read from the case's files and flags again, and not taken from the plan.
  const jobsAndFlags = args.slice(args[0] === "rebalance" ? 2 : 1);
  const verdict = runNode(
    [COMMAND, "check", "-", ...jobsAndFlags, "--format", "json"],
    folder,
    text,
  );
  const { makespan, unspread } = JSON.parse(verdict.stdout) as {
    makespan: number;
    unspread?: unknown;
  };
  if (unspread !== undefined) throw new Error(`${name}: some category is not spread evenly`);
  if (makespan > (target ?? Infinity)) throw new Error(`${name}: ${makespan} misses the target`);

  const { plan } = readPlan(text);
  const ours =
    measure === "makespan"
      ? makespan
      : measure === "machines"
        ? plan.machines
        : movesOf(text, args[1]);
  const figures = [ours, annealed, highs, bound].map(shown);
  return [
    name,
    String(plan.ids.length),
    measure,
    ...figures,
    percent(ours / best - 1, 3),
    (cpuMs / 1000).toFixed(1),
  ];
}

/** Counted from the two placements, and not from the plan's own list. */
function movesOf(text: string, previous: string): number {
  const [now, before] = [text, readFileSync(join(folder, previous))].map((input) => {
    const { plan, machineNames } = readPlan(input);
    return new Map(plan.ids.map((id, job) => [id, machineNames[plan.assignment[job]]]));
  });
  return [...now].filter(([id, machine]) => before.get(id) !== machine).length;
}

const cases = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8")) as Case[];
printTable(
  ["case", "jobs", "measure", "Evenkeel", "annealer", "HiGHS", "bound", "above best", "CPU s"],
  cases.map(row),
);
