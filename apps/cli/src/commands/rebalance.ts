import { type Cap, EvenkeelError } from "@evenkeel/core";
import { checkMachines, plural } from "@evenkeel/core/internal";
import type { FileJob } from "@evenkeel/io";
import { rebalance, type RebalanceOptions } from "@evenkeel/offline";
import { deliverPlan } from "../deliver-plan.js";
import { type Machines, namesOf, type OutputFlags, type ReadFlags } from "../flags.js";
import { readJobFiles, readPlanFile } from "../input.js";
import { chooseOutput, isSameFile } from "../output.js";
import { tell } from "../terminal.js";

type Budget = Pick<RebalanceOptions<unknown>, "maxMoves" | "maxMovedSize" | "tolerance">;

interface Flags extends OutputFlags, ReadFlags, Budget {
  readonly machines?: Machines;
  readonly cap?: Cap | "none";
}

/** A count keeps the old names as far as it can, since renaming a machine would move its jobs. */
function newNames(old: readonly string[], machines: Machines = old): readonly string[] {
  if (typeof machines !== "number") return machines;
  const numbered = new Set(namesOf(checkMachines(machines)));
  if (old.every((name) => numbered.has(name))) return [...numbered];
  if (machines >= old.length) return [...new Set([...old, ...numbered])].slice(0, machines);
  if (old.every((name) => /^\d+$/.test(name))) return old.slice(0, machines);
  throw new EvenkeelError(
    "INVALID_OPTION",
    `the plan has ${plural(old.length, "named machine")}, and --machines ${machines} does not ` +
      "say which to keep; list their names",
  );
}

/** Ids that fail to match would otherwise look like a plan in which nothing had to move. */
function tellOfChanges(oldIds: readonly string[], jobs: readonly FileJob[]): void {
  const known = new Set(oldIds);
  const kept = jobs.filter(({ id }) => known.has(id)).length;
  const [added, dropped] = [jobs.length - kept, known.size - kept];
  if (added + dropped === 0) return;
  tell(
    `placed ${plural(added, "new job")}, and dropped ${plural(dropped, "job")} no longer listed`,
  );
}

export async function run(planPath: string, files: string[], flags: Flags): Promise<void> {
  const output = chooseOutput(
    flags,
    files.filter((file) => !isSameFile(file, planPath)),
  );
  const old = await readPlanFile(planPath, flags);
  const { jobs, sources } = await readJobFiles(files, flags);
  // An export that failed must not wipe the only record of where the jobs are.
  const inPlace = output.file !== undefined && isSameFile(output.file, planPath);
  if (jobs.length === 0 && (files.length === 0 || (inPlace && old.plan.ids.length > 0))) {
    const message =
      "this would empty the plan; after it, name a file of jobs, or the plan again to keep its own";
    throw new EvenkeelError("INVALID_OPTION", message);
  }
  const machineNames = newNames(old.machineNames, flags.machines);
  const oldNumbers = new Map(old.machineNames.map((name, machine) => [name, machine]));
  const plan = rebalance(old.plan, jobs, {
    machines: machineNames.map((name) => oldNumbers.get(name) ?? null),
    cap: flags.cap === "none" ? null : flags.cap,
    maxMoves: flags.maxMoves,
    maxMovedSize: flags.maxMovedSize,
    tolerance: flags.tolerance,
  });
  const moves = plan.moves.map(({ id, from, to }) => ({
    id,
    from: old.machineNames[from],
    to: machineNames[to],
  }));
  tellOfChanges(old.plan.ids, jobs);
  if (plan.forcedMoves > 0) {
    tell(`removed machines or the cap force ${plural(plan.forcedMoves, "move")}`);
  }
  const { makespanBefore } = plan;
  await deliverPlan(output, { plan, machineNames, moves }, { sources, makespanBefore });
}
