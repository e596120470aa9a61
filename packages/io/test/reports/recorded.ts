import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { readReport } from "../../src/read-report.js";
import { SKIPPED } from "../../src/reports/report.js";

export const recorded = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** Seconds by name, to the millisecond. What was skipped says so. */
export function times(input, options?) {
  const { tests } = readReport(input, options).report;
  return Object.fromEntries(
    tests.map(({ name, seconds }) => [
      name,
      seconds === SKIPPED ? "skipped" : Number(seconds.toFixed(3)),
    ]),
  );
}

/** One field of each test, by name. */
export function each(input, pick) {
  return Object.fromEntries(readReport(input).report.tests.map((test) => [test.name, pick(test)]));
}

export const caseNames = (input) => each(input, ({ cases }) => [...(cases?.keys() ?? [])]);

export const stops = (input) => each(input, ({ stopped }) => stopped ?? "no");

export const refusal = (code, words) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });
