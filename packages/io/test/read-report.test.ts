import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { readJobs } from "../src/index.js";
import { readReport } from "../src/read-report.js";
import { recorded, refusal, times } from "./reports/recorded.js";

test("Knapsack's report is read", () => {
  const expected = { "spec/cart/cart_spec.rb": 0.2, "spec/login_spec.rb": 0.15 };
  expect(times(recorded("knapsack.json"))).toEqual(expected);
});

test("durations in both shapes of pytest-split are read, and 0 stays unknown", () => {
  const durations = { "tests/test_a.py::test_x[1]": 1.5, "tests/test_a.py::test_y": 0 };
  expect(times(JSON.stringify(durations))).toEqual(durations);
  expect(times(JSON.stringify(Object.entries(durations)))).toEqual(durations);
});

test("a table's unit of time becomes seconds", () => {
  expect(times("test,duration (ms)\na.rb,1500\n")).toEqual({ "a.rb": 1.5 });
});

test.each(["", "\n", "3\n4\n"])("%j is no timings, but {} is", (text) => {
  expect(() => readReport(text)).toThrow(refusal("INVALID_INPUT", "no tests with times"));
  expect(times("{}")).toEqual({});
});

const reports = readdirSync(new URL("reports/fixtures", import.meta.url)).filter(
  (f) => f !== "README.md",
);

// Until readJobs takes logs too.
test.each(reports.filter((name) => !/\.(jsonl|txt)$/.test(name)))(
  "readJobs takes %s, and no job is free",
  (name) => {
    const { jobs } = readJobs(recorded(name));
    expect(jobs.map(({ id }) => id)).toEqual(Object.keys(times(recorded(name))));
    expect(jobs.filter(({ size }) => !(size > 0))).toEqual([]);
  },
);

// A log that is cut at the end of a line is a shorter log.
test.each(reports.filter((name) => !/\.(jsonl|txt)$/.test(name)))(
  "%s is refused wherever it is cut off",
  (name) => {
    const text = recorded(name).toString().trimEnd();
    for (let end = text.length - 1; end >= 0; end -= Math.ceil(text.length / 50)) {
      expect(() => readReport(text.slice(0, end)), `at ${end}`).toThrow(
        refusal("INVALID_INPUT", ""),
      );
    }
  },
);

test("as a job, a test of unknown time has the median, and a skipped one next to nothing", () => {
  const { jobs, warnings } = readJobs(recorded("jest.json"));
  expect(jobs.find(({ id }) => id.endsWith("broken.test.js")).size).toBe(0.688);
  expect(jobs.find(({ id }) => id.endsWith("skipped.test.js")).size).toBe(0.0001);
  expect(jobs.find(({ id }) => id.endsWith("shared.test.js")).size).toBe(0.703);
  expect(warnings).toEqual([expect.stringContaining("no time for 1 test")]);
});
