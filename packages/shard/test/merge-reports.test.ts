import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readReport } from "@evenkeel/io/internal";
import { mergeReports } from "../src/merge-reports.js";
import { folderWith } from "./project.js";

const report = (seconds, cases = ["x"]) => ({
  format: "test",
  tests: Object.entries(seconds).map(([name, time]) => ({ name, seconds: time, cases })),
});

function merge(reports, { earlier = {}, root = folderWith({}) } = {}) {
  const { timings, warnings } = mergeReports(reports, new Map(Object.entries(earlier)), root);
  return { seconds: Object.fromEntries(timings), warnings };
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
