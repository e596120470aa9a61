// The scheduler of a stream, with the names of its machines: new from the flags, or from a plan.
import { EvenkeelError, type Scheduler } from "@evenkeel/core";
import { checkMachines, plural, quote } from "@evenkeel/core/internal";
import { createScheduler } from "@evenkeel/robust";
import { countOf, type Machines, namesOf, type ReadFlags, type TuningFlags } from "../flags.js";
import { nameOf, readPlanFile } from "../input.js";
import { findScheduler, schedulers, tuningFor } from "../schedulers.js";

export interface SessionFlags extends TuningFlags, ReadFlags {
  readonly machines?: Machines;
  readonly cap?: number | "none";
  readonly algorithm?: string;
  readonly from?: string;
  readonly state?: string;
}

export interface Session {
  readonly scheduler: Scheduler;
  machineNames: readonly string[];
  /** The machines that the stream began with. Absent until one has come or gone. */
  firstMachineNames?: readonly string[];
}

export function capOf({ cap }: SessionFlags): number | null | undefined {
  return cap === "none" ? null : cap;
}

export function planWithRules(path: string): EvenkeelError {
  const message = `${nameOf(path)} is a plan with rules, which stream cannot keep; use rebalance`;
  return new EvenkeelError("NOT_APPLICABLE", message);
}

/** The plan's machines and any further ones, which a count numbers. */
function namesFor(planned: readonly string[], machines: Machines = planned): readonly string[] {
  const names =
    typeof machines === "number"
      ? [...new Set([...planned, ...namesOf(checkMachines(machines))])].slice(0, machines)
      : machines;
  const kept = new Set(names);
  const lost = planned.find((name) => !kept.has(name));
  if (lost === undefined) return names;
  throw new EvenkeelError(
    "INVALID_OPTION",
    `--machines leaves out ${quote(lost)} of the plan's ${plural(planned.length, "machine")}; ` +
      'drop the flag, and send {"removeMachine":NAME}',
  );
}

async function startFrom(path: string, flags: SessionFlags, tuning: TuningFlags): Promise<Session> {
  const { plan, machineNames: planned } = await readPlanFile(path, flags);
  if (plan.rules !== undefined) throw planWithRules(path);
  const machineNames = namesFor(planned, flags.machines);
  const numbers = new Map(machineNames.map((name, machine) => [name, machine]));
  const assignment = plan.assignment.map((old) => numbers.get(planned[old]) as number);
  const from = { ...plan, machines: machineNames.length, assignment };
  return { scheduler: createScheduler({ from, cap: capOf(flags), ...tuning }), machineNames };
}

export async function startSession(flags: SessionFlags): Promise<Session> {
  const { machines, from } = flags;
  const algorithm = findScheduler(flags.algorithm ?? schedulers[0].name);
  const tuning = tuningFor(algorithm, flags);
  if (from !== undefined) {
    if (algorithm.name === "cascade") return startFrom(from, flags, tuning);
    const message = `${algorithm.name} cannot start --from a plan; use cascade`;
    throw new EvenkeelError("NOT_APPLICABLE", message);
  }
  if (machines === undefined) {
    const unless = flags.state === undefined ? "" : `, since ${flags.state} does not exist yet`;
    throw new EvenkeelError("INVALID_OPTION", `--machines is needed${unless}`);
  }
  const options = { machines: countOf(machines), cap: capOf(flags), ...tuning };
  return { scheduler: algorithm.create(options), machineNames: namesOf(machines) };
}
