import { readFileSync, statSync } from "node:fs";
import { EvenkeelError } from "@evenkeel/core";
import { invalidOption, printable } from "@evenkeel/core/internal";
import { limits } from "@evenkeel/io";
import { type Cases, readReport, type Report } from "@evenkeel/io/internal";

/** Seconds by the name of a test file, class or id. Any such Map will do. */
export interface Timings extends ReadonlyMap<string, number> {
  /** For those names, the seconds of each case within. They count when tests are dealt by id. */
  readonly cases?: ReadonlyMap<string, ReadonlyMap<string, number>>;
}

export function timingsOf({ tests }: Report): Map<string, number> & Timings {
  const [seconds, cases] = [new Map<string, number>(), new Map<string, Cases>()];
  for (const test of tests) {
    seconds.set(test.name, test.seconds);
    if (test.cases !== undefined) cases.set(test.name, test.cases);
  }
  // Not enumerable, so that the result still equals a plain Map of its entries.
  return Object.defineProperty(seconds, "cases", { value: cases });
}

/** Only a file that is not there counts as missing. One that cannot be read may exist elsewhere. */
function readIfPresent(path: string): Uint8Array | undefined {
  try {
    if (statSync(path).size <= limits.fileBytes) return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return undefined;
    const text = printable(`cannot read the timings ${path}: ${message}`);
    throw new EvenkeelError("INVALID_INPUT", text, { cause: error });
  }
  throw new EvenkeelError(
    "LIMIT_EXCEEDED",
    `${printable(path)} is past the limit of ${limits.fileBytes / 2 ** 20} MiB; ` +
      "use a file that `evenkeel timings` wrote",
  );
}

/**
 * Seconds by test name, from a timings file, a test report or a file of jobs. Undefined if there
 * is no such file. Throws if it is damaged.
 */
export function loadTimings(path: string): (Map<string, number> & Timings) | undefined {
  if (typeof path !== "string" || path === "") throw invalidOption("timings", path, "a path");
  const bytes = readIfPresent(path);
  return bytes && timingsOf(readReport(bytes, { name: path }).report);
}
