import { expect, test } from "vitest";
import { dealTests } from "../src/plan-shards.js";
import { scheduleOf } from "../src/runners/playwright-cases.js";

const group = (file, count, divisible) =>
  Array.from({ length: count }, (_, i) => ({ name: `${file}::${i}`, group: file, divisible }));

function counts(cases, shards) {
  const names = cases.map(({ name }) => name);
  const deal = dealTests(names, { shards }, scheduleOf(cases, shards, 1).grouping);
  return deal.shards.map(({ length }) => length).sort();
}

test("tests that share a hook are cut when they are most of the suite, and a serial group never", () => {
  expect(counts(group("a", 8, true), 4)).toEqual([2, 2, 2, 2]);
  expect(counts(group("a", 8, false), 4)).toEqual([0, 0, 0, 8]);
});

test("the expected time follows the order of the files, with a serial group on one worker", () => {
  const cases = [...group("a", 2, true), ...group("z", 3, false)];
  const sizes = new Map(cases.map(({ name }) => [name, 1]));
  expect(scheduleOf(cases, 1, 2).wallTime([...sizes.keys()], sizes)).toBe(4);
});
