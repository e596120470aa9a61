// An event as a line of the journal.
import { jsonString, type StreamEvent } from "@evenkeel/io/internal";
import { type Answer, subjectOf } from "../answer.js";

const bits = new DataView(new ArrayBuffer(8));

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x01000193);
  return mixed ^ (mixed >>> 15);
}

function mixText(hash: number, text: string): number {
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return mix(hash, text.length);
}

/** Of an event and its answer. Journals hold it, so it must never change. */
function checkOf(event: StreamEvent, { machine = -1, moves }: Answer): number {
  let hash = mix(mixText(1, subjectOf(event)), machine);
  if ("id" in event) {
    bits.setFloat64(0, event.size + 0);
    hash = mixText(mix(mix(hash, bits.getInt32(0)), bits.getInt32(4)), event.class ?? "");
  }
  for (const { id, to } of moves) hash = mix(mixText(hash, String(id)), to);
  return hash >>> 2;
}

/** The fields of an event as JSON, without the braces. Equal events give equal text. */
export function fieldsOf(event: StreamEvent): string {
  const subject = jsonString(subjectOf(event));
  if ("id" in event) {
    const jobClass = event.class === undefined ? "" : `,"class":${jsonString(event.class)}`;
    return `"id":${subject},"size":${event.size}${jobClass}`;
  }
  if ("remove" in event) return `"remove":${subject}`;
  return `"${"addMachine" in event ? "addMachine" : "removeMachine"}":${subject}`;
}

/** A replay makes this line again, which shows damage, and an answer that has changed. */
export function recordOf(event: StreamEvent, answer: Answer): string {
  return `{${fieldsOf(event)},"check":${checkOf(event, answer)}}`;
}
