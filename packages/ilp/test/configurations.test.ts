import fc from "fast-check";
import { expect, test } from "vitest";
import { enumerateConfigurations } from "../src/index.js";
import { box, isWithin, jobsOf, packingProblems, refusal, sizesOf } from "./brute-force.js";

const keys = (lists) => lists.map((list) => list.toSorted().join()).sort();
const classes = [
  { size: 2, count: 3 },
  { size: 3, count: 2 },
];

function allOf(problem) {
  return box(problem.classes.map(({ count }) => count))
    .map((counts) => jobsOf(counts.map((count) => ({ count }))))
    .filter((jobs) => isWithin(jobs, sizesOf(problem), problem));
}

test("every valid configuration is listed once", () => {
  fc.assert(
    fc.property(packingProblems, (problem) => {
      const { configurations, complete } = enumerateConfigurations(problem);
      expect(complete).toBe(true);
      expect(keys(configurations)).toEqual(keys(allOf(problem)));
    }),
    { numRuns: 300 },
  );
});

test("the maximal ones are valid, and one of them has slots for any other", () => {
  fc.assert(
    fc.property(packingProblems, (problem) => {
      const sizes = sizesOf(problem);
      const falling = (jobs) => jobs.map((index) => sizes[index]).sort((a, b) => b - a);
      const { configurations } = enumerateConfigurations(problem, { maximal: true });
      expect(keys(allOf(problem))).toEqual(expect.arrayContaining(keys(configurations)));
      for (const jobs of allOf(problem).map(falling)) {
        const covers = (slots) => jobs.every((size, i) => size <= slots[i]);
        expect(configurations.map(falling).some(covers)).toBe(true);
      }
    }),
    { numRuns: 300 },
  );
});

test("a configuration that can grow is not maximal", () => {
  expect(enumerateConfigurations({ classes, capacity: 6 }, { maximal: true })).toEqual({
    configurations: [
      [1, 1],
      [0, 0, 0],
    ],
    complete: true,
  });
});

test("the limit cuts the list short, and says so", () => {
  const list = (maxConfigurations) =>
    enumerateConfigurations({ classes, capacity: 6 }, { maxConfigurations });
  expect(list(7).complete).toBe(true);
  expect(list(6)).toMatchObject({ complete: false, configurations: { length: 6 } });
});

test("a search through countless configurations for a few maximal ones ends", () => {
  const many = Array.from({ length: 60 }, (_, i) => ({ size: i + 1, count: 1 }));
  const found = enumerateConfigurations(
    { classes: many, capacity: 1e4 },
    { maximal: true, maxConfigurations: 5 },
  );
  expect(found.complete).toBe(false);
});

test.each([
  [undefined, "INVALID_OPTION", "the problem"],
  [{ classes, capacity: -1 }, "INVALID_OPTION", "capacity"],
  [{ classes, capacity: 6, cap: 0 }, "INVALID_OPTION", "cap"],
  [{ classes: [3], capacity: 6 }, "INVALID_OPTION", "the size of class 0"],
  [{ classes: [{ size: 1, count: 1.5 }], capacity: 6 }, "INVALID_OPTION", "the count of class 0"],
  [{ classes: new Array(501).fill(classes[0]), capacity: 6 }, "LIMIT_EXCEEDED", "501 classes"],
  [{ classes: [{ size: 1, count: 2e6 }], capacity: 6 }, "LIMIT_EXCEEDED", "2,000,000 jobs"],
  [{ classes: [{ size: 0, count: 101 }], capacity: 6 }, "LIMIT_EXCEEDED", "give a cap"],
])("bad problem %# is refused", (problem, code, text) => {
  expect(() => enumerateConfigurations(problem)).toThrow(refusal(code, text));
});
