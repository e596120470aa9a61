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

/** In a replay it shows damage, and an answer that has changed. Journals hold it: never change it. */
export function checkOf(event: StreamEvent, { machine = -1, moves }: Answer): number {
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

/** Records on their way to the disk. Bytes cost half of what joined strings do. */
export class Records {
  private buffer = Buffer.alloc(1 << 16);
  private length = 0;

  add(event: StreamEvent, answer: Answer): void {
    if ("id" in event && event.class === undefined) {
      this.put('{"id":');
      this.put(jsonString(event.id));
      this.put(',"size":');
      this.put(String(event.size));
    } else {
      this.put(`{${fieldsOf(event)}`);
    }
    this.put(',"check":');
    this.putDigits(checkOf(event, answer));
    this.put("}\n");
  }

  put(text: string): void {
    const buffer = this.reserve(3 * text.length);
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > 127) {
        this.length += buffer.write(text.slice(i), this.length);
        return;
      }
      buffer[this.length++] = unit;
    }
  }

  /** Valid until the next record is added. */
  take(): Buffer {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }

  private putDigits(value: number): void {
    if (value >= 10) this.putDigits((value / 10) | 0);
    this.reserve(1)[this.length++] = 48 + (value % 10);
  }

  private reserve(bytes: number): Buffer {
    if (this.length + bytes > this.buffer.length) {
      this.buffer = Buffer.concat([this.buffer], 2 * (this.length + bytes));
    }
    return this.buffer;
  }
}
