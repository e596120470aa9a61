import fc from "fast-check";
import { expect, test } from "vitest";
import { instances } from "../../../test/support/instances.js";
import { optimum } from "../../../test/support/optimum.js";
import { explainBound, lowerBound } from "../src/index.js";

test("is never above the optimum, not even by rounding", () => {
  const property = fc.property(instances(), fc.boolean(), ({ sizes, machines, cap }, even) => {
    const options = { machines, cap: even ? "even" : cap };
    expect(lowerBound(sizes, options).value).toBeLessThanOrEqual(
      optimum(sizes, machines, options.cap),
    );
  });
  fc.assert(property, { numRuns: 3000 });
});

test.each([
  [[], 2, null, 0, "the total, shared evenly"],
  [[3, 3, 2, 2, 2], 2, 3, 6, "the total, shared evenly"],
  [[1, 9, 1], 2, null, 9, "job 1 alone takes that much"],
  [[5, 5, 4], 2, null, 9, "one machine must hold 2 of the 3 largest jobs"],
  [[6, 1, 1, 1, 1, 1, 1], 2, 4, 8, "the machine with the largest job must take 2 more jobs"],
  [[9, 1, 1, 1, 1, 1, 1], 3, "even", 10, "the machine with the largest job must take 1 more job"],
])("%j on %i machines with cap %s is at least %d", (sizes, machines, cap, value, words) => {
  const bound = lowerBound(sizes, { machines, cap });
  expect(bound.value).toBe(value);
  expect(explainBound(bound.reason)).toContain(words);
});

test("rounds up to a multiple of the common divisor, where doubles have one", () => {
  expect(lowerBound([30, 20, 10, 10], { machines: 2 }).value).toBe(40);
  expect(lowerBound([1.5, 1, 0.5, 0.25], { machines: 2 }).value).toBe(1.75);
  expect(lowerBound([0.3, 0.2, 0.1, 0.1], { machines: 2 }).value).toBeCloseTo(0.35, 12);
});

test.each([
  [[1, NaN], {}, "INVALID_SIZE", "job 1 has size NaN"],
  [[{ id: "a", size: -2 }], {}, "INVALID_SIZE", 'job "a" has size -2'],
  [[Infinity], {}, "INVALID_SIZE", "size Infinity"],
  [[1e308, 1e308], {}, "TOTAL_OVERFLOW", "divide all sizes"],
  [["a", "a"], { id: (x) => x, size: () => 1 }, "DUPLICATE_ID", '"a"'],
  [[1], { machines: 0 }, "INVALID_OPTION", "at least 1, not 0"],
  [[1], { machines: 1e7 }, "LIMIT_EXCEEDED", "1,000,000 machines"],
  [[1], { cap: 1.5 }, "INVALID_OPTION", "not 1.5"],
  [[1], { size: "seconds" }, "INVALID_OPTION", "a function"],
  [[1, 1, 1], { cap: 1 }, "DOES_NOT_FIT", "use cap 2 or 3 machines"],
  ["123", {}, "INVALID_OPTION", "a list"],
  [[{ id: "\u001b[2J", size: null }], {}, "INVALID_SIZE", "\\u001b[2J"],
])("refuses %j with %j", (jobs, options, code, words) => {
  expect(() => lowerBound(jobs, { machines: 2, ...options })).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(words) }),
  );
});

test("a total past 2^53 is not rounded up to a whole number, since it is not held exactly", () => {
  const big = 2 ** 52;
  const sizes = [3, big + 3, big + 9, big + 9, 3];
  expect(lowerBound(sizes, { machines: 3 }).value).toBe(big + 9);
});
