import fc from "fast-check";
import { expect, test } from "vitest";
import { SizeClasses } from "../../src/two-machines/size-classes.js";

test("a size is rounded up to the next power, across the whole range of doubles", () => {
  const sizes = fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true });
  fc.assert(
    fc.property(sizes, fc.constantFrom(1 + 1 / 6, 1 + 1 / 300), (size, base) => {
      const { level } = new SizeClasses(base).classOf(size);
      const excess = level - Math.log(size) / Math.log(base);
      expect(excess).toBeGreaterThan(-1e-6);
      expect(excess).toBeLessThan(1 + 1e-6);
    }),
    { numRuns: 500 },
  );
});

test("the jobs needed to reach a load are counted from the largest down", () => {
  const classes = new SizeClasses(4);
  // Rounded and sorted, these are 16, 4, 4, 1 and 0.
  [3, 0, 1, 9, 4].forEach((size, job) => classes.classOf(size).jobs[0].push(job));
  const loads = [0, 5e-324, 16, 17, 24, 25, 26];
  expect(loads.map((load) => classes.countToReach(load))).toEqual([0, 1, 1, 2, 3, 4, Infinity]);
});
