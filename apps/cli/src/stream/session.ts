// The scheduler of a stream: new from the flags, or resumed from --state, and saved there again.
import { existsSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { EvenkeelError, restoreScheduler } from "@evenkeel/core";
import type { Scheduler, SchedulerState } from "@evenkeel/core";
import { damagedState, firstRepeat } from "@evenkeel/core/internal";
import { countOf, flagOf, type Machines, namesOf, type TuningFlags } from "../flags.js";
import { checkWritable, replaceFile } from "../replace-file.js";
import { findScheduler, schedulers, tuningFor, warnOfIgnored } from "../schedulers.js";
import { systemError } from "../system-error.js";

export interface SessionFlags extends TuningFlags {
  readonly machines?: Machines;
  readonly cap?: number;
  readonly algorithm?: string;
  readonly state?: string;
}

export interface Session {
  readonly scheduler: Scheduler;
  readonly machineNames: readonly string[];
}

type Stored = SchedulerState & { readonly machineNames?: unknown };

const JOBS_PER_CHUNK = 4096;

function start(flags: SessionFlags): Session {
  const { machines, cap } = flags;
  if (machines === undefined) {
    const unless = flags.state === undefined ? "" : `, since ${flags.state} does not exist yet`;
    throw new EvenkeelError("INVALID_OPTION", `--machines is needed${unless}`);
  }
  const algorithm = findScheduler(flags.algorithm ?? schedulers[0].name);
  const options = { machines: countOf(machines), cap, ...tuningFor(algorithm, flags) };
  return { scheduler: algorithm.create(options), machineNames: namesOf(machines) };
}

function parse(path: string): Stored {
  try {
    return JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, "")) as Stored;
  } catch (error) {
    if (error instanceof SyntaxError) return inFile(path, damagedState("it is not whole JSON"));
    throw systemError("read", path, error);
  }
}

function inFile(path: string, error: unknown): never {
  if (!(error instanceof EvenkeelError)) throw error;
  const code = error.code === "NEWER_VERSION" ? error.code : "INVALID_INPUT";
  throw new EvenkeelError(code, `${path}: ${error.message}`);
}

function restore(stored: Stored): Session {
  const scheduler = restoreScheduler(stored, schedulers);
  const { machineNames: names = namesOf(scheduler.machines) } = stored;
  const listed = Array.isArray(names) && names.every((name) => typeof name === "string");
  if (!listed || names.length !== scheduler.machines || firstRepeat(names) >= 0) {
    throw damagedState("its machine names do not match its machines");
  }
  if (stored.jobs.some(([id]) => typeof id !== "string")) {
    const message = "its ids are numbers, and the command's are text; resume it with the library";
    throw new EvenkeelError("INVALID_INPUT", message);
  }
  return { scheduler, machineNames: names };
}

/** The first flag that says otherwise than the state, with what the state says. */
function contradiction(session: Session, stored: Stored, flags: SessionFlags): string | undefined {
  const { machines, cap } = session.scheduler;
  const algorithm = findScheduler(stored.algorithm);
  const tuning = tuningFor(algorithm, flags);
  const named = typeof flags.machines !== "number";
  const given = { algorithm: flags.algorithm, machines: flags.machines, cap: flags.cap, ...tuning };
  const saved: Record<string, unknown> = {
    ...stored.options,
    algorithm: stored.algorithm,
    machines: named ? session.machineNames : machines,
  };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || isDeepStrictEqual(value, saved[name])) continue;
    if (name in saved)
      return `${flagOf(name)} ${value}, but was saved with ${saved[name] ?? "none"}`;
    // The algorithm stores this option under another name, so compare what it makes of it.
    const { options } = algorithm.create({ machines, cap, ...tuning }).save();
    if (!isDeepStrictEqual(options, stored.options)) return `${flagOf(name)} ${value}`;
  }
  return undefined;
}

function resume(path: string, flags: SessionFlags): Session {
  const stored = parse(path);
  let session: Session;
  try {
    session = restore(stored);
  } catch (error) {
    inFile(path, error);
  }
  const conflict = contradiction(session, stored, flags);
  if (conflict === undefined) return session;
  const message = `${path} cannot be resumed with ${conflict}; drop the flag, or use a new file`;
  throw new EvenkeelError("INVALID_OPTION", message);
}

export function openSession(flags: SessionFlags): Session {
  const { state } = flags;
  if (state !== undefined) checkWritable(state);
  const session = state !== undefined && existsSync(state) ? resume(state, flags) : start(flags);
  warnOfIgnored(findScheduler(session.scheduler.algorithm), flags);
  return session;
}

function* stateChunks({ scheduler, machineNames }: Session): Generator<string> {
  const { jobs, ...rest } = scheduler.save();
  yield `${JSON.stringify({ ...rest, machineNames }).slice(0, -1)},"jobs":[`;
  for (let first = 0; first < jobs.length; first += JOBS_PER_CHUNK) {
    const lines = jobs.slice(first, first + JOBS_PER_CHUNK).map((job) => JSON.stringify(job));
    yield `${first > 0 ? "," : ""}\n${lines.join(",\n")}`;
  }
  yield "\n]}\n";
}

export function saveSession(session: Session, path: string): void {
  replaceFile(path, stateChunks(session));
}
