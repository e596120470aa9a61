import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readReport } from "../../src/read-report.js";
import { writeTimingsFile } from "../../src/reports/timings-file.js";
import { refusal, times } from "./recorded.js";

const frozen = readFileSync(new URL("../frozen/timings-v1.json", import.meta.url), "utf8");

const entries = [
  ["tests/test_cart.py::test_adds[a/b]", 0.25],
  ["e2e/café.spec.ts", 12.5],
  ["e2e/Zoll.spec.ts", 2120.532],
  ["__proto__", 3],
  ["9", 0.001],
  ["10", 1],
];

test("version 1 still opens", () => {
  expect(new Map(Object.entries(times(frozen)))).toEqual(new Map(entries));
});

test("names are sorted by code unit, and times are rounded but never to 0", () => {
  const rough = new Map([...entries, ["9", 0.00001], ["10", 1.0004]]);
  expect(writeTimingsFile(rough)).toBe(frozen);
  expect(times(writeTimingsFile(new Map()))).toEqual({});
});

test.each([
  [{ version: 2 }, "NEWER_VERSION", "t.json: this is evenkeel-timings version 2"],
  [{ version: "1" }, "INVALID_INPUT", "no version"],
  [{ seconds: [] }, "INVALID_INPUT", '"seconds" should be an object'],
  [{ seconds: { a: -1 } }, "INVALID_INPUT", '"a" has the time -1'],
  [{ seconds: { a: null } }, "INVALID_INPUT", '"a" has the time null'],
])("a file with %j is refused", (change, code, words) => {
  const text = JSON.stringify({ ...JSON.parse(frozen), ...change });
  expect(() => readReport(text, { name: "t.json" })).toThrow(refusal(code, words));
});

test("a file cut off anywhere is refused", () => {
  for (let end = 0; end < frozen.trimEnd().length; end++) {
    expect(() => readReport(frozen.slice(0, end)), `at ${end}`).toThrow(
      refusal("INVALID_INPUT", ""),
    );
  }
});
