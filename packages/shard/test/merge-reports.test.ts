import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readReport, SKIPPED } from "@evenkeel/io/internal";
import { mergeReports } from "../src/timings/merge-reports.js";
import { folderWith } from "./project.js";

const report = (seconds, ids = ["x"], stopped?) => ({
  format: "test",
  tests: Object.entries(seconds).map(([name, time]) => ({
    name,
    seconds: time,
    cases: new Map(ids.map((id) => [id, time / ids.length])),
    stopped,
  })),
});

function merge(reports, { earlier = {}, root = folderWith({}) } = {}) {
  const { timings, warnings } = mergeReports(
    reports,
    earlier.tests ?? report(earlier, []).tests,
    root,
  );
  return { seconds: Object.fromEntries(timings.map((t) => [t.name, t.seconds])), warnings };
}

test("runs give their median, in which an unknown time has no say", () => {
  const runs = [1, 50, 2, 0].map((a) => report({ a }));
  expect(merge(runs).seconds).toEqual({ a: 2 });
});

test("a file spread over shards adds up within each run, in any order of the reports", () => {
  const reports = [
    report({ a: 1 }, ["x"]),
    report({ a: 9 }, ["y", "z"]),
    report({ a: 6 }, ["x", "y"]),
    report({ a: 6 }, ["z"]),
    report({ a: 90 }, ["x", "y", "z"]),
  ];
  expect(merge(reports).seconds).toEqual({ a: 12 });
  expect(merge(reports.reverse()).seconds).toEqual({ a: 12 });
});

const recorded = (name) =>
  readFileSync(new URL(`../../io/test/reports/fixtures/${name}`, import.meta.url), "utf8");

test.each([
  ["vitest.xml", "vitest.json", "unit/cart/cart.test.mjs", (0.309 + 0.304) / 2],
  ["jest-junit-file.xml", "jest.json", "jest/cart/cart.test.js", (0.48 + 0.688) / 2],
])("%s and %s never add up, nor do runs whose cases were renamed", (xml, json, file, median) => {
  const timeOf = (...texts) =>
    merge(
      texts.map((text) => readReport(text).report),
      { root: "/home/ci/shop" },
    ).seconds[file];
  expect(timeOf(recorded(xml), recorded(json))).toBeCloseTo(median);
  const renamed = recorded(xml).replace(/(<testcase [^>]*? name=")/g, "$1new ");
  expect(renamed).not.toBe(recorded(xml));
  expect(timeOf(recorded(xml), renamed)).toBe(timeOf(recorded(xml)));
});

test("an update replaces what it measured, and keeps the rest", () => {
  const earlier = { a: 1, b: 2, c: 3 };
  expect(merge([report({ a: 5, b: 0, d: 0 })], { earlier }).seconds).toEqual({ a: 5, b: 2, c: 3 });
});

test("paths from other machines start where the files are found here", () => {
  const root = folderWith({ "src/a/i.js": "", "src/b/i.js": "", "i.js": "" });
  const reports = [
    report({ [`${root}/src/a/i.js`]: 1 }),
    report({
      "/home/ci/shop/src/a/i.js": 2,
      "/home/ci/shop/src/deleted/i.js": 7,
      "/home/ci/shop/i.js": 4,
    }),
    report({ "D:\\a\\shop\\src\\a\\i.js": 3, "D:\\a\\shop\\src\\b\\i.js": 5 }),
    { ...report({ "b/i.js": 7 }), base: "/builds/src" },
    report({ ".\\src\\b\\i.js": 9 }),
  ];
  expect(merge(reports, { root })).toEqual({
    seconds: { "src/a/i.js": 2, "src/b/i.js": 7, "src/deleted/i.js": 7, "i.js": 4 },
    warnings: [],
  });
});

test("with no checkout, the root, the earlier timings or else a guess says where paths start", () => {
  const reports = [report({ "C:\\shop\\src\\a\\i.js": 1 }), report({ "C:\\shop\\src\\j.js": 2 })];
  const right = { seconds: { "src/a/i.js": 1, "src/j.js": 2 }, warnings: [] };
  expect(merge(reports, { root: "c:\\shop\\" })).toEqual(right);
  expect(merge(reports, { earlier: { "src/j.js": 9 } })).toEqual(right);
  expect(merge(reports)).toEqual({
    seconds: { "a/i.js": 1, "j.js": 2 },
    warnings: [expect.stringMatching(/"C:\/shop\/src\/".*--root/)],
  });
});

const WHOLE = report({ a: 90 }, ["x", "y", "z"]);

test("a retry of failed cases is no run of its own, beside a whole report or shards", () => {
  const retry = report({ a: 1 }, ["z"]);
  expect(merge([retry, WHOLE]).seconds).toEqual({ a: 90 });
  const shards = [report({ a: 80 }, ["x", "y"]), report({ a: 1 }, ["z"], "perhaps")];
  expect(merge([...shards, retry]).seconds).toEqual({ a: 81 });
});

test.each([
  ["a retry", report({ a: 1 }, ["z"]), WHOLE, 90],
  ["a run that left its last cases out", report({ a: 2 }, ["x"], "perhaps"), WHOLE, 90],
  ["a run that surely stopped", report({ a: 200 }, ["x"], "surely"), { a: 90 }, 90],
  ["a shorter run that ends in a failure", report({ a: 2 }, ["x"], "perhaps"), { a: 90 }, 90],
  ["a longer run that ends in a failure", report({ a: 95 }, ["x"], "perhaps"), { a: 90 }, 95],
  ["a failure with every case run", report({ a: 3 }, ["x", "y", "z"], "perhaps"), WHOLE, 3],
  ["a run with renamed cases", report({ a: 3 }, ["u", "v", "w"]), WHOLE, 3],
  ["a stopped run of a new file", report({ a: 2 }, ["x"], "surely"), {}, 2],
])("after %s the time is right", (_, fresh, earlier, a) => {
  const warnings = a === 90 ? [expect.stringContaining("only in part")] : [];
  expect(merge([fresh], { earlier })).toEqual({ seconds: { a }, warnings });
});

test("a case that a run of the whole suite lacks was deleted", () => {
  const others = report({ b: 5 }, [..."abcdefghijklmnopqrst"]);
  const earlier = { tests: [...WHOLE.tests, ...others.tests] };
  expect(merge([report({ a: 7 }, ["x", "y"]), others], { earlier }).seconds.a).toBe(7);
  expect(merge([report({ a: 7 }, ["x", "y"], "perhaps"), others], { earlier }).seconds.a).toBe(90);
});

test("a skipped file is nearly free only if nothing else has timed it", () => {
  const skipped = report({ a: SKIPPED, b: SKIPPED, c: SKIPPED }, []);
  const { seconds } = merge([skipped, report({ b: 4 })], { earlier: { a: 3 } });
  expect(seconds).toEqual({ a: 3, b: 4, c: SKIPPED });
});

test("each case takes its median over the runs", () => {
  const runs = [2, 4, 100].map((a) => report({ a }, ["x", "y"]));
  const [{ cases }] = mergeReports(runs, [], "/").timings;
  expect(Object.fromEntries(cases)).toEqual({ x: 2, y: 2 });
});
