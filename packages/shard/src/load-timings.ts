import { readFileSync, statSync } from "node:fs";
import { EvenkeelError } from "@evenkeel/core";
import { invalidOption, printable } from "@evenkeel/core/internal";
import { limits } from "@evenkeel/io";
import { readReport, type Report } from "@evenkeel/io/internal";

export function timingsOf({ tests }: Report): Map<string, number> {
  return new Map(tests.map(({ name, seconds }) => [name, seconds]));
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
export function loadTimings(path: string): Map<string, number> | undefined {
  if (typeof path !== "string" || path === "") throw invalidOption("timings", path, "a path");
  const bytes = readIfPresent(path);
  return bytes && timingsOf(readReport(bytes, { name: path }).report);
}
