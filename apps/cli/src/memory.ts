// Refuses input that would not fit in the heap, while that can still be done with a message.
import { getHeapStatistics } from "node:v8";
import { EvenkeelError } from "@evenkeel/core";
import { plural, printable } from "@evenkeel/core/internal";
import type { MemoryNeed } from "@evenkeel/io";

const MB = 2 ** 20;

/** What the program takes before it has read anything. */
const AT_START = 12 * MB;

/** The part of Node's limit that is for new objects, and holds nothing for long. */
const YOUNG = 48 * MB;

/** Asking for the limit loads a module, which would slow every start. */
const ALWAYS_THERE = 16 * MB;

/** What stays of each file that was read. */
const keptOf = new Map<string, number>();

/** `name` is that of the file in messages. A file that is read twice counts once. */
export function checkMemory(name: string, { peak, kept }: MemoryNeed): void {
  keptOf.delete(name);
  const before = [...keptOf.values()].reduce((sum, bytes) => sum + bytes, 0);
  keptOf.set(name, kept);
  const need = AT_START + before + peak;
  if (need <= ALWAYS_THERE) return;
  const limit = getHeapStatistics().heap_size_limit - YOUNG;
  if (need <= limit) return;
  const inMb = (bytes: number): string => plural(Math.ceil(bytes / MB), "MB", "MB");
  // A further file may follow, as the jobs follow a plan.
  const ample = Math.ceil((2 * need) / MB / 100) * 100;
  const message =
    `${printable(name)} needs about ${inMb(need)} of memory${before > MB ? " with the files before it" : ""}, ` +
    `but Node allows ${inMb(limit)}; raise that with NODE_OPTIONS=--max-old-space-size=${ample}`;
  throw new EvenkeelError("LIMIT_EXCEEDED", message);
}
