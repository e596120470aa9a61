import { closeSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 1 << 20;
const LF = 10;

/** A file of any length as pieces of text. Each but the last ends with a line end. */
export function* blocksOf(path: string): Generator<string> {
  const descriptor = openSync(path, "r");
  try {
    let held: Buffer[] = [];
    for (;;) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const chunk = buffer.subarray(0, readSync(descriptor, buffer));
      if (chunk.length === 0) break;
      const end = chunk.lastIndexOf(LF) + 1;
      if (end > 0) {
        yield Buffer.concat([...held, chunk.subarray(0, end)]).toString();
        held = [];
      }
      held.push(chunk.subarray(end));
    }
    yield Buffer.concat(held).toString();
  } finally {
    closeSync(descriptor);
  }
}
