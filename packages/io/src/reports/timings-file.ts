// The stored timings. One test to a line, sorted, so that a refresh makes a small diff.
//
// Version 2 adds the times of the cases within each file. Timings without any are written as
// version 1, which older releases open.
import { EvenkeelError } from "@evenkeel/core";
import { checkHeader, compareIds, isSize, quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";
import { jsonString } from "../text/csv-cell.js";
import { type Fields, isFields } from "../text/parse-json.js";
import { type Cases, type Report, SKIPPED, type TestTime } from "./report.js";

/** Also the `format` of the report that such a file is read into. */
export const TIMINGS_FORMAT: string = "evenkeel-timings";
const NEWEST = 2;

export function readTimingsFile(file: Fields, context: Context): Report | undefined {
  if (file.format !== TIMINGS_FORMAT) return undefined;
  try {
    checkHeader(file, TIMINGS_FORMAT, NEWEST);
  } catch (error) {
    throw error instanceof EvenkeelError ? context.error(error.code, null, error.message) : error;
  }
  const damaged = (cause: string): Error =>
    context.error("INVALID_INPUT", null, `${cause}; restore the file, or delete it to start anew`);

  function objectOf(value: unknown, key: string): Fields {
    if (isFields(value)) return value;
    throw damaged(`${quote(key)} should be an object, not ${quote(value)}`);
  }

  function timesOf(value: unknown, key: string): Map<string, number> {
    const [fields, times] = [objectOf(value, key), new Map<string, number>()];
    for (const name of Object.keys(fields)) {
      const seconds = fields[name];
      if (!isSize(seconds)) throw damaged(`${quote(name)} has the time ${quote(seconds)}`);
      times.set(name, seconds);
    }
    return times;
  }

  const cases = file.version === 1 ? {} : objectOf(file.cases ?? {}, "cases");
  const tests = Array.from(timesOf(file.seconds, "seconds"), ([name, seconds]) => ({
    name,
    seconds,
    cases: Object.hasOwn(cases, name) ? timesOf(cases[name], name) : undefined,
  }));
  return { format: TIMINGS_FORMAT, tests, unsplit: true };
}

/** To the millisecond. No measured time becomes 0, which would mean unknown. */
function rounded(seconds: number): number {
  return seconds === 0 || seconds === SKIPPED ? seconds : Math.max(+seconds.toFixed(3), 0.001);
}

/** JSON.stringify would put names that look like numbers first, and let control codes through. */
function block<Value>(
  entries: ReadonlyMap<string, Value>,
  indent: string,
  show: (value: Value) => string | number,
): string {
  const lines = [...entries.keys()]
    .sort(compareIds)
    .map((name) => `${indent}  ${jsonString(name)}: ${show(entries.get(name) as Value)}`);
  return lines.length === 0 ? "{}" : `{\n${lines.join(",\n")}\n${indent}}`;
}

export function writeTimingsFile(tests: Iterable<TestTime>): string {
  const [seconds, cases] = [new Map<string, number>(), new Map<string, Cases>()];
  for (const test of tests) {
    seconds.set(test.name, test.seconds);
    if (test.cases?.size) cases.set(test.name, test.cases);
  }
  const fields = [
    `"format": "${TIMINGS_FORMAT}"`,
    `"version": ${cases.size > 0 ? NEWEST : 1}`,
    `"seconds": ${block(seconds, "  ", rounded)}`,
  ];
  if (cases.size > 0) {
    fields.push(`"cases": ${block(cases, "  ", (times) => block(times, "    ", rounded))}`);
  }
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}
