// Bytes to lines as they arrive, holding no more than the line that is not yet complete.
import { Context } from "../context.js";
import { decodeAs, encodingOf } from "./decode.js";
import { limits } from "../limits.js";
import type { ReadOptions } from "../types.js";

/** Lines come without their ends. Blank ones are included, so that the caller can count. */
export interface LineDecoder {
  /** The lines that these bytes complete. Those before a faulty line come before its error. */
  push(bytes: Uint8Array): Iterable<string>;
  /** The last line, if it had no line end. */
  end(): Iterable<string>;
}

const LF = 10;
const CR = 13;

class Lines implements LineDecoder {
  readonly #context: Context;
  #held = new Uint8Array(1024);
  #length = 0;
  /** How many of the held bytes are known to have no line end. */
  #searched = 0;
  #line = 1;
  #afterReturn = false;
  #started = false;
  #encoding: string | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  push(bytes: Uint8Array): Iterable<string> {
    if (this.#length + bytes.length > this.#held.length) {
      const larger = new Uint8Array(2 * (this.#length + bytes.length));
      larger.set(this.#held.subarray(0, this.#length));
      this.#held = larger;
    }
    this.#held.set(bytes, this.#length);
    this.#length += bytes.length;
    // Three bytes show any byte-order mark, and no event is shorter.
    return this.#started || this.#length >= 3 ? this.#take(false) : [];
  }

  end(): Iterable<string> {
    return this.#take(true);
  }

  #take(last: boolean): Iterable<string> {
    const held = this.#held.subarray(0, this.#length);
    if (!this.#started) this.#encoding = encodingOf(held, this.#context.options.encoding);
    this.#started = true;
    const step = this.#encoding?.startsWith("utf-16") ? 2 : 1;
    const low = this.#encoding === "utf-16be" ? 1 : 0;
    const lines: string[] = [];
    let start = 0;
    let at = this.#searched;
    try {
      for (; at + step <= held.length; at += step) {
        const unit = step === 2 && held[at + 1 - low] !== 0 ? 0 : held[at + low];
        if (unit === CR || (unit === LF && !this.#afterReturn)) {
          lines.push(this.#decode(held.subarray(start, at)));
        }
        if (unit === CR || unit === LF) start = at + step;
        this.#afterReturn = unit === CR;
      }
      this.#checkLength(held.length - start);
      if (last && start < held.length) {
        lines.push(this.#decode(held.subarray(start)));
        start = at = held.length;
      }
    } catch (error) {
      return thenThrow(lines, error);
    }
    held.copyWithin(0, start);
    this.#length -= start;
    this.#searched = at - start;
    return lines;
  }

  #checkLength(bytes: number): void {
    if (bytes <= limits.lineLength) return;
    const wayOut = "put each event on a line of its own";
    throw this.#context.pastLimit(this.#line, limits.lineLength, "bytes in a line", wayOut);
  }

  #decode(bytes: Uint8Array): string {
    this.#checkLength(bytes.length);
    const encoding = this.#encoding;
    const text = decodeAs(bytes, encoding ?? "utf-8");
    const line = text ?? (encoding === undefined ? decodeAs(bytes, "windows-1252") : null);
    if (line === null) {
      const message = `this is not valid ${encoding} text; send UTF-8, or use --encoding`;
      throw this.#context.error("INVALID_INPUT", this.#line, message);
    }
    this.#line++;
    return line;
  }
}

function* thenThrow(lines: string[], error: unknown): Generator<string> {
  yield* lines;
  throw error;
}

/** Decodes a stream in any encoding that `readJobs` takes, however its bytes are cut up. */
export function createLineDecoder(
  options: Pick<ReadOptions, "name" | "encoding"> = {},
): LineDecoder {
  return new Lines(new Context(options));
}
