// The state file: JSON with one job to a line, so that no string ever has to hold all of it.
import { constants } from "node:buffer";
import { statSync } from "node:fs";
import type { SchedulerState } from "@evenkeel/core";
import { damagedState } from "@evenkeel/core/internal";
import { checkMemory } from "../../memory.js";
import { systemError } from "../../system-error.js";
import type { Session } from "../session.js";
import { blocksOf } from "./blocks.js";
import { Footprint } from "./footprint.js";

export interface Stored extends SchedulerState {
  readonly machineNames?: unknown;
  readonly firstMachineNames?: unknown;
}

const OPENING = '"jobs":[';
const CLOSING = "]}";
const CHUNK_LENGTH = 1 << 18;
/** The heap for each byte of a state in another layout, which is parsed in one piece. */
const HEAP_PER_BYTE = 8;

export function storedOf({ scheduler, machineNames, firstMachineNames }: Session): Stored {
  return { ...scheduler.save(), machineNames, firstMachineNames };
}

export function* stateChunks({ jobs, ...head }: Stored): Generator<string> {
  let text = `${JSON.stringify(head).slice(0, -1)},${OPENING}`;
  for (let job = 0; job < jobs.length; job++) {
    text += `${job > 0 ? "," : ""}\n${JSON.stringify(jobs[job])}`;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = "";
  }
  yield `${text}\n${CLOSING}\n`;
}

/** Takes the lines after the first, and stops as soon as they would not fit in memory. */
function parseJobs(first: string, blocks: Iterable<string>, path: string): unknown[] {
  const footprint = new Footprint(path);
  const jobs: unknown[] = [];
  let closed = false;
  const take = (block: string): void => {
    const text = block.trim();
    if (text === "") return;
    if (closed) throw new SyntaxError();
    closed = text.endsWith(CLOSING);
    const rows = text.slice(0, closed ? -CLOSING.length : text.endsWith(",") ? -1 : undefined);
    for (const job of JSON.parse(`[${rows}]`) as (unknown[] | null)[]) {
      jobs.push(job);
      footprint.countJob(String(job?.[0]));
    }
    footprint.check();
  };
  take(first);
  for (const block of blocks) take(block);
  if (!closed) throw new SyntaxError();
  return jobs;
}

function parse(path: string): Stored {
  const blocks = blocksOf(path);
  try {
    const text = (blocks.next().value as string).replace(/^\ufeff/, "");
    const end = text.indexOf("\n");
    if (text.endsWith(OPENING, end)) {
      const head = JSON.parse(text.slice(0, end) + CLOSING) as Stored;
      const jobs = parseJobs(text.slice(end), blocks, path) as Stored["jobs"];
      return { ...head, jobs };
    }
    const { size } = statSync(path);
    if (size > constants.MAX_STRING_LENGTH) throw damagedState("it is too long for its layout");
    checkMemory(path, { peak: size * HEAP_PER_BYTE, kept: 0 });
    return JSON.parse([text, ...blocks].join("")) as Stored;
  } finally {
    blocks.return(undefined);
  }
}

export function readState(path: string): Stored {
  try {
    return parse(path);
  } catch (error) {
    if (error instanceof SyntaxError) throw damagedState("it is not whole JSON");
    throw systemError("read", path, error);
  }
}
