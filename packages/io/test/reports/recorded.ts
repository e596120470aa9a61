import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { readReport } from "../../src/read-report.js";

export const recorded = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** Seconds by name, to the millisecond. */
export function times(input, options?) {
  const { tests } = readReport(input, options).report;
  return Object.fromEntries(tests.map(({ name, seconds }) => [name, Number(seconds.toFixed(3))]));
}

export const refusal = (code, words) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });
