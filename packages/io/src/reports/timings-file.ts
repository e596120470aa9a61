// The stored timings. One test to a line, sorted, so that a refresh makes a small diff.
//
// Version 2 adds the times of the cases within each file. They are pairs, because JSON.parse needs
// four times the memory for many small objects whose keys all differ. Timings without any cases are
// written as version 1, which older releases open.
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

  function timeOf(name: string, seconds: unknown): number {
    if (isSize(seconds)) return seconds;
    throw damaged(`${quote(name)} has the time ${quote(seconds)}`);
  }

  function casesOf(name: string, pairs: unknown): Cases {
    const isPair = (pair: unknown): boolean => Array.isArray(pair) && typeof pair[0] === "string";
    if (!Array.isArray(pairs) || !pairs.every(isPair)) {
      throw damaged(`the cases of ${quote(name)} should be pairs of a name and a time`);
    }
    return new Map(pairs.map(([id, seconds]: [string, unknown]) => [id, timeOf(id, seconds)]));
  }

  const seconds = objectOf(file.seconds, "seconds");
  const cases = file.version === 1 ? {} : objectOf(file.cases ?? {}, "cases");
  const tests = Object.keys(seconds).map((name) => ({
    name,
    seconds: timeOf(name, seconds[name]),
    cases: Object.hasOwn(cases, name) ? casesOf(name, cases[name]) : undefined,
  }));
  return { format: TIMINGS_FORMAT, tests, unsplit: true };
}

/** To the millisecond. No measured time becomes 0, which would mean unknown. */
function rounded(seconds: number): number {
  return seconds === 0 || seconds === SKIPPED ? seconds : Math.max(+seconds.toFixed(3), 0.001);
}

function block(brackets: string, indent: string, lines: readonly string[]): string {
  if (lines.length === 0) return brackets;
  return `${brackets[0]}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${brackets[1]}`;
}

function caseLines(cases: Cases = new Map()): string[] {
  return [...cases]
    .sort(([a], [b]) => compareIds(a, b))
    .map(([id, seconds]) => `[${jsonString(id)}, ${rounded(seconds)}]`);
}

/** JSON.stringify would put names that look like numbers first, and let control codes through. */
export function writeTimingsFile(tests: readonly TestTime[]): string {
  const sorted = [...tests].sort((a, b) => compareIds(a.name, b.name));
  const detailed = sorted.filter(({ cases }) => cases?.size);
  const field = (key: string, all: TestTime[], show: (test: TestTime) => unknown): string =>
    `"${key}": ${block(
      "{}",
      "  ",
      all.map((test) => [jsonString(test.name), show(test)].join(": ")),
    )}`;
  const fields = [
    `"format": "${TIMINGS_FORMAT}"`,
    `"version": ${detailed.length > 0 ? NEWEST : 1}`,
    field("seconds", sorted, ({ seconds }) => rounded(seconds)),
  ];
  if (detailed.length > 0) {
    fields.push(field("cases", detailed, ({ cases }) => block("[]", "    ", caseLines(cases))));
  }
  return `${block("{}", "", fields)}\n`;
}
