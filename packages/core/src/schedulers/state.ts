// The stored form of a scheduler.
import { EvenkeelError } from "../error.js";
import { fingerprint } from "../numbers/fingerprint.js";
import type { SchedulerOptions } from "./options.js";
import type { JobId } from "../types.js";
import { quote } from "../wording.js";

export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

export interface SchedulerState {
  readonly format: "evenkeel-state";
  readonly version: number;
  readonly algorithm: string;
  /** Every option in force, defaults included, so that a later default cannot change them. */
  readonly options: SchedulerOptions & JsonObject;
  /** The id, size and machine of each job, in order of arrival. */
  readonly jobs: readonly (readonly [JobId, number, number])[];
  /** Whether any job has left or been resized. */
  readonly departed: boolean;
  /** Whatever else the algorithm has to remember. */
  readonly memory: JsonObject;
  /** Of all the fields above. It shows damage; it is no defence against forgery. */
  readonly checksum: string;
}

const FORMAT = "evenkeel-state";
/**
 * Version 2 is for a cascade that began from a placement, or whose machines have changed. A reader
 * of version 1 would take its invariant for granted. All other states stay at version 1.
 */
export const POOL_VERSION: number = 2;

type Contents = Omit<SchedulerState, "format" | "version" | "checksum">;

function checksumOf({ algorithm, options, jobs, departed, memory }: Contents): string {
  return fingerprint([algorithm, options, jobs, departed, memory]);
}

export function sealState(version: number, contents: Contents): SchedulerState {
  return { format: FORMAT, version, ...contents, checksum: checksumOf(contents) };
}

export function damagedState(cause: string): EvenkeelError {
  return new EvenkeelError(
    "INVALID_INPUT",
    `the saved state is damaged: ${cause}; use an earlier copy, or start anew`,
  );
}

/** The fields of a stored object of this format. Refuses another format, or a newer version. */
export function checkHeader(
  data: unknown,
  format: string,
  newest: number,
): Readonly<Record<string, unknown>> {
  const fields = (typeof data === "object" && data !== null ? data : {}) as Record<string, unknown>;
  const { version } = fields;
  if (fields.format !== format) {
    const found = fields.format === undefined ? "names no format" : `is ${quote(fields.format)}`;
    throw new EvenkeelError("INVALID_INPUT", `expected the format "${format}", but this ${found}`);
  }
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw new EvenkeelError("INVALID_INPUT", `${format} has no version ${quote(version)}`);
  }
  if (version > newest) {
    throw new EvenkeelError(
      "NEWER_VERSION",
      `this is ${format} version ${version}, newer than version ${newest} that this release ` +
        "reads; upgrade Evenkeel",
    );
  }
  return fields;
}

export function openState(data: unknown): SchedulerState {
  const state = checkHeader(data, FORMAT, POOL_VERSION) as unknown as SchedulerState;
  if (state.checksum !== checksumOf(state)) throw damagedState("its checksum does not match");
  return state;
}

/** A list of numbers from an algorithm's memory, of the given length if there is one. */
export function recallNumbers(memory: JsonObject, key: string, length?: number): number[] {
  const list = memory[key];
  const whole = Array.isArray(list) && list.length === (length ?? list.length);
  if (whole && list.every(Number.isFinite)) return list.slice() as number[];
  throw damagedState(`"${key}" is not the list of numbers that was saved`);
}

/** A number from an algorithm's memory. */
export function recallNumber(memory: JsonObject, key: string): number {
  if (Number.isFinite(memory[key])) return memory[key] as number;
  throw damagedState(`"${key}" is not a number`);
}
