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

test("version 2 still opens, with its cases, and is written back as it was", () => {
  const text = readFileSync(new URL("../frozen/timings-v2.json", import.meta.url), "utf8");
  const { tests } = readReport(text).report;
  const cases = new Map([
    ["[firefox] pays › by card", 9.5],
    ["__proto__", 3],
    ["later", 0.0001],
  ]);
  expect(tests).toEqual([
    { name: "constructor", seconds: 2 },
    { name: "e2e/cart.spec.ts", seconds: 12.5, cases },
    { name: "e2e/off.spec.ts", seconds: 0.0001 },
  ]);
  expect(writeTimingsFile([...tests].reverse())).toBe(text);
});

test("no name can steer a terminal, and each reads back the same", () => {
  const name = "a\u009b2J\u202e\u007f\u2028.js";
  const tests = [{ name, seconds: 1, cases: new Map([[name, 1]]) }];
  expect(writeTimingsFile(tests)).toMatch(/^[ -~\n]*$/);
  expect(readReport(writeTimingsFile(tests)).report.tests).toEqual(tests);
});

test("names are sorted by code unit, and times are rounded but never to 0", () => {
  const rough = new Map([...entries, ["9", 0.00001], ["10", 1.0004]]);
  expect(writeTimingsFile([...rough].map(([name, seconds]) => ({ name, seconds })))).toBe(frozen);
  expect(times(writeTimingsFile([]))).toEqual({});
});

test.each([
  [{ version: 3 }, "NEWER_VERSION", "t.json: this is evenkeel-timings version 3"],
  [{ version: 2, cases: [] }, "INVALID_INPUT", '"cases" should be an object'],
  [{ version: 2, cases: { 9: [["x", "1"]] } }, "INVALID_INPUT", '"x" has the time "1"'],
  [{ version: 2, cases: { 9: { x: 1 } } }, "INVALID_INPUT", "should be pairs"],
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
