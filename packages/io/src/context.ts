// What every reader carries along: the options, and the way to word an error or a warning.
import { type ErrorCode, EvenkeelError } from "@evenkeel/core";
import { checkChoice, checkWhole, invalidOption, plural, printable } from "@evenkeel/core/internal";
import type { ReadOptions } from "./types.js";

const MOST_WARNINGS = 20;

function checkReadOptions(options: ReadOptions): void {
  if (typeof options !== "object" || options === null) {
    throw invalidOption("options", options, 'an object such as { name: "jobs.csv" }');
  }
  for (const key of ["name", "encoding"] as const) {
    if (typeof (options[key] ?? "") !== "string") throw invalidOption(key, options[key], "text");
  }
  for (const key of ["idColumn", "sizeColumn", "classColumn", "machineColumn", "sheet"] as const) {
    if (typeof (options[key] ?? "") !== "string") checkWhole(key, options[key], 1);
  }
  for (const key of ["repeatIds", "keepTables"] as const) {
    if (typeof (options[key] ?? false) !== "boolean")
      throw invalidOption(key, options[key], "true or false");
  }
  if (options.onMemory !== undefined && typeof options.onMemory !== "function") {
    throw invalidOption("onMemory", options.onMemory, "a function");
  }
  const reserved: unknown = options.reservedColumns ?? [];
  if (!Array.isArray(reserved) || reserved.some((column) => typeof column !== "string")) {
    throw invalidOption("reservedColumns", reserved, "a list of headers");
  }
  if (options.decimal !== undefined) checkChoice("decimal", options.decimal, ["point", "comma"]);
}

export class Context {
  readonly options: ReadOptions;
  readonly name: string;
  readonly warnings: string[] = [];
  /** What the numbers in messages count. */
  counted: "line" | "row" = "line";
  #kept = 0;
  #passing = 0;

  constructor(options: ReadOptions) {
    checkReadOptions(options);
    this.options = options;
    this.name = options.name ?? "input";
  }

  /** For the same file, with no warnings yet. */
  anew(): Context {
    return Object.assign(new Context({ ...this.options, onMemory: undefined }), {
      counted: this.counted,
    });
  }

  #at(line: number | null): string {
    return printable(this.name) + (line === null ? "" : `, ${this.counted} ${line}`);
  }

  /** `line` is null for a fault of the file as a whole. */
  error(code: ErrorCode, line: number | null, message: string): EvenkeelError {
    return new EvenkeelError(code, `${this.#at(line)}: ${message}`);
  }

  pastLimit(line: number | null, limit: number, what: string, wayOut: string): EvenkeelError {
    const message = `the limit of ${plural(limit, what, what)} is exceeded; ${wayOut}`;
    return this.error("LIMIT_EXCEEDED", line, message);
  }

  /** Adds to the estimate of memory: bytes that stay, and bytes that are needed for a while. */
  need(kept: number, passing: number = 0): void {
    this.#kept += kept;
    this.#passing = Math.max(this.#passing, passing);
    this.options.onMemory?.({ peak: this.#kept + this.#passing, kept: this.#kept });
  }

  warn(line: number | null, message: string): void {
    const count = this.warnings.length;
    if (count < MOST_WARNINGS) this.warnings.push(`${this.#at(line)}: ${message}`);
    if (count === MOST_WARNINGS) this.warnings.push(`${this.#at(null)}: more warnings left out`);
  }
}

/** The line, from 1, of a position in a text. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = text.indexOf("\n"); i >= 0 && i < position; i = text.indexOf("\n", i + 1)) line++;
  return line;
}
