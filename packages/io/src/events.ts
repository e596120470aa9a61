// The JSON lines that drive a scheduler: one adds or resizes a job, another removes it.
import { isSize, quote } from "@evenkeel/core/internal";
import { Context } from "./context.js";
import { encodingOf } from "./decode.js";
import { isFields, parseJson, textOf } from "./json.js";
import { limits } from "./limits.js";
import type { FileJob, ReadOptions } from "./types.js";

/** Tell the two apart with `"remove" in event`. */
export type JobEvent = FileJob | { readonly remove: string };

const FORMS = 'use {"id":"a","size":3} or {"remove":"a"}';

/** The event on a line, or null for a blank line. `line` counts from 1, for messages. */
export function parseEvent(text: string, line: number, options: ReadOptions = {}): JobEvent | null {
  if (text.trim() === "") return null;
  const context = new Context(options);
  const { value } = parseJson(text, context, line);
  if (!isFields(value)) throw context.error("INVALID_INPUT", line, `this is no event; ${FORMS}`);
  if ("remove" in value) return { remove: textOf(value.remove, "the id", line, context) };
  const id = textOf(value.id, "the id", line, context);
  if (!isSize(value.size)) {
    throw context.error("INVALID_SIZE", line, `job ${quote(id)} has size ${quote(value.size)}`);
  }
  if (value.class === undefined) return { id, size: value.size };
  return { id, size: value.size, class: textOf(value.class, "the class", line, context) };
}

/**
 * Whether input that starts with these bytes is events, to be answered line by line. If not, it is
 * for `readJobs`. Undefined until the first line is complete: ask again with more bytes, or with
 * `ended` once there are no more.
 */
export function startsWithEvent(
  bytes: Uint8Array,
  ended: boolean = false,
  options: ReadOptions = {},
): boolean | undefined {
  const head = bytes.subarray(0, limits.lineLength);
  const text = new TextDecoder(encodingOf(head, options.encoding)).decode(head).trimStart();
  const end = text.search(/[\r\n]/);
  if (end < 0 && !ended) return head.length < bytes.length ? false : undefined;
  return /^\{.*"(id|remove)"\s*:.*\}\s*$/.test(end < 0 ? text : text.slice(0, end));
}
