// JSON.parse makes the values. The scan before it adds what JSON.parse does not give: the line of
// a fault, a limit on depth and size, repeated keys, and the order of keys that look like numbers.
import { quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";
import { limits } from "../limits.js";

export type Fields = Readonly<Record<string, unknown>>;

/** The members of one list or object, in file order. */
export interface Outline {
  /** Empty for a list. */
  readonly keys: string[];
  readonly lines: number[];
}

export interface JsonValues {
  readonly values: unknown[];
  /** Where each value starts. */
  readonly lines: number[];
  /** Of the first value. */
  readonly outline: Outline;
}

/** Past 2^23 keys, V8 renumbers all keys of an object for each one that is added. */
const MOST_KEYS = 8_000_000;

const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

class Scan {
  readonly #outline: Outline = { keys: [], lines: [] };
  #at = 0;
  #values = 0;
  #line: number;
  readonly #text: string;
  readonly #context: Context;
  readonly #path: readonly string[];

  constructor(text: string, context: Context, line: number, path: readonly string[]) {
    this.#text = text;
    this.#context = context;
    this.#line = line;
    this.#path = path;
  }

  /** The values that follow one another at the top level, as in JSON lines. */
  values(most: number): JsonValues {
    const values: unknown[] = [];
    const lines: number[] = [];
    do {
      if (values.length === limits.rows) {
        throw this.#context.pastLimit(this.#line, limits.rows, "items", "split the file");
      }
      if (values.length === most) throw this.#expected("the end of the line");
      this.#next();
      const start = this.#at;
      lines.push(this.#line);
      this.#value(0, values.length === 0);
      values.push(JSON.parse(this.#text.slice(start, this.#at)));
    } while (this.#next() !== undefined);
    return { values, lines, outline: this.#outline };
  }

  outline(): Outline {
    this.#value(0, true);
    return this.#outline;
  }

  /** The next character that is not white space. */
  #next(): string | undefined {
    for (; ; this.#at++) {
      const code = this.#text.charCodeAt(this.#at);
      if (code === 10) this.#line++;
      else if (code !== 32 && code !== 9 && code !== 13) return this.#text[this.#at];
    }
  }

  #expected(what: string): Error {
    const rest = this.#text.slice(this.#at, this.#at + 20);
    const found = rest === "" ? "the text ends" : `found ${quote(rest.split("\n")[0] || "\n")}`;
    const message = `this is not valid JSON: expected ${what}, but ${found}`;
    return this.#context.error("INVALID_INPUT", this.#line, message);
  }

  #skip(pattern: RegExp, what: string): void {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) throw this.#expected(what);
    this.#at = pattern.lastIndex;
  }

  #string(): void {
    for (this.#at++; ;) {
      const code = this.#text.charCodeAt(this.#at);
      if (!(code >= 32)) throw this.#expected("a closing quote");
      if (code === 92) this.#skip(ESCAPE, "a backslash to be doubled");
      else this.#at++;
      if (code === 34) return;
    }
  }

  #key(seen: Map<string, number>): string {
    if (this.#next() !== '"') throw this.#expected("a key in double quotes");
    const start = this.#at;
    this.#string();
    const raw = this.#text.slice(start + 1, this.#at - 1);
    const key = raw.includes("\\") ? (JSON.parse(`"${raw}"`) as string) : raw;
    const first = seen.get(key);
    if (first !== undefined) {
      const message = `the key ${quote(key)} is already on line ${first}; keep one of the two`;
      throw this.#context.error("DUPLICATE_ID", this.#line, message);
    }
    seen.set(key, this.#line);
    if (this.#next() !== ":") throw this.#expected("a colon");
    this.#at++;
    return key;
  }

  #value(depth: number, onPath: boolean): void {
    if (++this.#values > limits.cells) {
      throw this.#context.pastLimit(this.#line, limits.cells, "values", "split the file");
    }
    const first = this.#next();
    if (first === '"') this.#string();
    else if (first === "{" || first === "[") this.#members(first === "{", depth, onPath);
    else this.#skip(SCALAR, "a value");
  }

  #members(keyed: boolean, depth: number, onPath: boolean): void {
    if (depth === limits.depth) {
      throw this.#context.pastLimit(this.#line, depth, "levels of nesting", "flatten the data");
    }
    const close = keyed ? "}" : "]";
    const seen = keyed ? new Map<string, number>() : null;
    const wanted = onPath && depth === this.#path.length;
    this.#at++;
    for (let count = 0; this.#next() !== close; count++) {
      if (count === (keyed ? MOST_KEYS : limits.rows)) {
        throw this.#context.pastLimit(
          this.#line,
          count,
          keyed ? "keys" : "items",
          "split the file",
        );
      }
      if (count > 0 && this.#next() !== ",") throw this.#expected(`a comma or ${close}`);
      if (count > 0) this.#at++;
      this.#next();
      if (wanted) this.#outline.lines.push(this.#line);
      const key = seen && this.#key(seen);
      if (wanted && key !== null) this.#outline.keys.push(key);
      this.#value(depth + 1, onPath && key === this.#path[depth]);
    }
    this.#at++;
  }
}

/** The outline of the list or object that these keys lead to. */
export function outlineJson(text: string, context: Context, path: readonly string[]): Outline {
  return new Scan(text, context, 1, path).outline();
}

export function parseJson(text: string, context: Context): JsonValues {
  return new Scan(text, context, 1, []).values(Infinity);
}

export function parseJsonLine(text: string, line: number, context: Context): unknown {
  return new Scan(text, context, line, []).values(1).values[0];
}

/** An id or a name from JSON as text. */
export function textOf(
  value: unknown,
  what: string,
  line: number | null,
  context: Context,
): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
  const fault =
    typeof value === "number"
      ? `${what} ${value} has lost digits as a number; put it in quotes`
      : `${what} is ${value === undefined ? "missing" : quote(value)}; give it as text`;
  throw context.error("INVALID_ID", line, fault);
}
