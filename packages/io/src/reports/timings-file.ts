// The stored timings. One test to a line, sorted, so that a refresh makes a small diff.
import { EvenkeelError } from "@evenkeel/core";
import { checkHeader, compareIds, isSize, quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";
import { isFields } from "../text/parse-json.js";
import type { Report } from "./report.js";

/** Also the `format` of the report that such a file is read into. */
export const TIMINGS_FORMAT: string = "evenkeel-timings";
const VERSION = 1;

export function isTimingsFile(value: unknown): boolean {
  return isFields(value) && value.format === TIMINGS_FORMAT;
}

export function readTimingsFile(value: unknown, context: Context): Report {
  const damaged = (cause: string): Error =>
    context.error("INVALID_INPUT", null, `${cause}; restore the file, or delete it to start anew`);
  let times: unknown;
  try {
    times = checkHeader(value, TIMINGS_FORMAT, VERSION).seconds;
  } catch (error) {
    throw error instanceof EvenkeelError ? context.error(error.code, null, error.message) : error;
  }
  if (!isFields(times)) throw damaged(`"seconds" should be an object, not ${quote(times)}`);
  const tests = Object.entries(times).map(([name, seconds]) => {
    if (!isSize(seconds)) throw damaged(`${quote(name)} has the time ${quote(seconds)}`);
    return { name, seconds, cases: [] };
  });
  return { format: TIMINGS_FORMAT, tests };
}

/** Times are kept to the millisecond, and none becomes 0, which would mean unknown. */
export function writeTimingsFile(times: ReadonlyMap<string, number>): string {
  // JSON.stringify would put names that look like numbers first.
  const lines = [...times]
    .sort(([a], [b]) => compareIds(a, b))
    .map(([name, seconds]) => {
      const rounded = seconds > 0 ? Math.max(Number(seconds.toFixed(3)), 0.001) : 0;
      return `    ${JSON.stringify(name)}: ${rounded}`;
    });
  const body = lines.length === 0 ? "{}" : `{\n${lines.join(",\n")}\n  }`;
  return `{\n  "format": "${TIMINGS_FORMAT}",\n  "version": ${VERSION},\n  "seconds": ${body}\n}\n`;
}
