// What a killed run has left in its journal. journal.ts describes the lines.
import { EvenkeelError } from "@evenkeel/core";
import { checkHeader } from "@evenkeel/core/internal";
import type { StreamEvent } from "@evenkeel/io/internal";
import { blocksOf } from "./blocks.js";
import { FORMAT, type Position, sealOf, VERSION } from "./journal.js";
import type { Stored } from "./state-file.js";

export interface Replay {
  /** Applies an event, and returns its check. */
  event(event: StreamEvent): number;
  /** All events so far had their answers. */
  answered(): void;
}

export type Finding =
  /** It was replayed, and may go on from here. */
  | ({ readonly kind: "replayed" } & Position)
  /** The state holds all of it already. */
  | { readonly kind: "absorbed"; readonly events: number }
  /** It continues some other state. */
  | { readonly kind: "foreign" };

/** A last line with no line end is torn, and is left out. */
function* linesOf(path: string): Generator<string> {
  for (const block of blocksOf(path)) yield* block.split("\n").slice(0, -1);
}

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === "object" && value !== null
      ? (value as Record<string, unknown>)
      : undefined;
  } catch {
    return undefined;
  }
}

function unreadable(path: string, line: number): EvenkeelError {
  return new EvenkeelError(
    "INVALID_INPUT",
    `${path}, line ${line}: the journal is damaged, or was left by a release that places jobs ` +
      "differently; resume with that release, or cut the journal before this line to lose the rest",
  );
}

function replays(fields: Record<string, unknown>, replay: Replay): boolean {
  try {
    return replay.event(fields as unknown as StreamEvent) === fields.check;
  } catch (error) {
    if (error instanceof EvenkeelError && error.code === "LIMIT_EXCEEDED") throw error;
    return false;
  }
}

export function readJournal(path: string, stored: Stored, replay: Replay): Finding {
  let first: string | undefined;
  let last = "";
  for (last of linesOf(path)) first ??= last;
  if (first === undefined) return { kind: "absorbed", events: 0 };
  if (parsed(first) === undefined) throw unreadable(path, 1);
  const header = checkHeader(parsed(first), FORMAT, VERSION);
  const seal = parsed(last);
  if (seal?.saved === sealOf(stored)) return { kind: "absorbed", events: Number(seal.events) };
  if (header.state !== stored.checksum) return { kind: "foreign" };

  let [events, bytes, number, torn] = [Number(header.events), 0, 0, false];
  for (const line of linesOf(path)) {
    if (torn) throw unreadable(path, number);
    number++;
    if (line === "") {
      replay.answered();
    } else if (number > 1) {
      const fields = parsed(line);
      torn = fields === undefined;
      if (fields === undefined) continue;
      if (!("saved" in fields)) {
        if (!replays(fields, replay)) throw unreadable(path, number);
        events++;
      }
    }
    bytes += Buffer.byteLength(line) + 1;
  }
  return { kind: "replayed", events, bytes };
}
