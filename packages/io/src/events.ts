// The JSON lines that drive a scheduler: they add, resize and remove jobs, and add and remove machines.
import { isSize, quote } from "@evenkeel/core/internal";
import { Context } from "./context.js";
import { encodingOf } from "./text/decode.js";
import { type Fields, isFields, parseJsonLine, textOf } from "./text/parse-json.js";
import { limits } from "./limits.js";
import { isQuantity } from "./cells/quantity.js";
import type { FileJob, ReadOptions } from "./types.js";

type MachineEvent = { readonly addMachine: string } | { readonly removeMachine: string };

/** Tell them apart by their keys, as in `"remove" in event`. */
export type StreamEvent = FileJob | { readonly remove: string } | MachineEvent;

const MACHINE_KEYS = ["addMachine", "removeMachine"] as const;

const FORMS = 'use {"id":"a","size":3} or {"remove":"a"}';

/** Blank lines, comments, and the code fence around pasted text. */
const NO_EVENT = /^\s*(?:$|#|\/\/|```)/;

function field(event: Fields, key: string | number): unknown {
  return Object.hasOwn(event, key) ? event[key] : undefined;
}

/** A line cannot wait for the rest of its column, so only plain digits count as a size in quotes. */
function sizeIn(event: Fields, options: ReadOptions): unknown {
  const size = field(event, options.sizeColumn ?? "size");
  const isPlain = typeof size === "string" && /^\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(size);
  return isPlain && options.decimal !== "comma" ? Number(size) : size;
}

/** For an event that names no job. */
function machineEvent(event: Fields, line: number, context: Context): MachineEvent {
  const keys = MACHINE_KEYS.filter((key) => event[key] !== undefined);
  if (keys.length !== 1) {
    const fault =
      keys.length === 0
        ? `neither "id" nor "remove"; ${FORMS}, or "addMachine" or "removeMachine" with a name`
        : 'both "addMachine" and "removeMachine"; send them one after the other';
    throw context.error("INVALID_INPUT", line, `this event has ${fault}`);
  }
  const name = textOf(event[keys[0]], "the machine's name", line, context);
  if (name.trim() === "") throw context.error("INVALID_ID", line, "the machine's name is empty");
  return keys[0] === "addMachine" ? { addMachine: name } : { removeMachine: name };
}

/**
 * The event on a line, or null for a blank or a comment. `line` counts from 1, for messages. The
 * options for columns name other keys than "id", "size" and "class".
 */
export function parseEvent(
  text: string,
  line: number,
  options: ReadOptions = {},
): StreamEvent | null {
  if (NO_EVENT.test(text)) return null;
  const context = new Context(options);
  const event = parseJsonLine(text, line, context);
  if (!isFields(event)) throw context.error("INVALID_INPUT", line, `this is no event; ${FORMS}`);
  const given = field(event, options.idColumn ?? "id");
  if ((given === undefined) === (event.remove === undefined)) {
    if (given === undefined) return machineEvent(event, line, context);
    throw context.error("INVALID_INPUT", line, `this event has both "id" and "remove"; ${FORMS}`);
  }
  if (given === undefined) return { remove: textOf(event.remove, "the id", line, context) };

  const id = textOf(given, "the id", line, context);
  const size = sizeIn(event, options);
  if (!isSize(size)) {
    const fault =
      size === undefined
        ? `no size; ${FORMS}`
        : `size ${quote(size)}; use a finite number of at least 0`;
    throw context.error("INVALID_SIZE", line, `job ${quote(id)} has ${fault}`);
  }
  const jobClass = field(event, options.classColumn ?? "class") ?? "";
  if (jobClass === "") return { id, size: size + 0 };
  return { id, size: size + 0, class: textOf(jobClass, "the class", line, context) };
}

/** A faulty event counts too, so that a program at the other end of a pipe hears of it at once. */
function isEvent(line: string, options: ReadOptions): boolean {
  let event: Fields;
  try {
    event = JSON.parse(line) as Fields;
  } catch {
    return (
      /^\{\s*["']?(?:id|size|remove|addMachine|removeMachine)\b.*\}\s*$/.test(line) &&
      !/\}\s*\{|\[/.test(line)
    );
  }
  // In a map from ids to sizes, these words could be ids.
  const names = (key: string): boolean =>
    typeof event[key] === "string" || (key in event && Object.keys(event).length === 1);
  if (event.remove !== undefined) return names("remove");
  if (MACHINE_KEYS.some(names)) return true;
  const idKey = String(options.idColumn ?? "id");
  if (field(event, idKey) === undefined) return false;
  // Sizes under other keys, or with units, are for the reader of whole files.
  const isAmount = ([key, value]: [string, unknown]): boolean =>
    key !== idKey && (typeof value === "object" ? value !== null : isQuantity(String(value)));
  return typeof sizeIn(event, options) === "number" || !Object.entries(event).some(isAmount);
}

/**
 * Whether input that starts with these bytes is events, to be answered line by line. If not, it is
 * for `readJobs`. Undefined while it is too early to tell: ask again with more bytes, or with
 * `ended` once there are no more.
 */
export function startsWithEvent(
  bytes: Uint8Array,
  ended: boolean = false,
  options: ReadOptions = {},
): boolean | undefined {
  if (bytes.length < 3 && !ended) return undefined;
  const head = bytes.subarray(0, limits.lineLength);
  const decoder = new TextDecoder(encodingOf(head, options.encoding));
  const lines = decoder.decode(head, { stream: true }).split(/[\r\n]/);
  const first = lines.findIndex((line) => !NO_EVENT.test(line));
  const text = first < 0 ? "" : lines[first].trimStart();
  const whole = first >= 0 && first < lines.length - 1;
  // A slash or a backtick may be the start of a comment or a fence.
  if (!whole && head.length === bytes.length && !ended && /^(?:$|[{/`])/.test(text))
    return undefined;
  return text.startsWith("{") && (whole || head.length === bytes.length) && isEvent(text, options);
}
