import fc from "fast-check";
import { expect, test } from "vitest";
import { sizeLists } from "../../../../test/support/instances.js";
import { exact, exactSum, rounded } from "../../../../test/support/optimum.js";
import { ExactSums } from "../../src/numbers/exact-sums.js";

const lists = fc.oneof(
  sizeLists(30),
  fc.array(fc.double({ min: 0, max: 1e300, noNaN: true })),
  fc.array(fc.integer({ min: -110, max: 3 }).map((power) => 2 ** power)),
);

function summed(values) {
  const sums = new ExactSums(1);
  for (const value of values) sums.add(0, value);
  return sums;
}

test("a sum is the exact one rounded once, whatever came and went", () => {
  const property = fc.property(lists, lists, (kept, gone) => {
    const sums = summed([...gone, ...kept, ...gone.map((value) => -value)]);
    expect(sums.get(0)).toBe(exactSum(kept));
  });
  fc.assert(property, { numRuns: 2000 });
});

test("adding a whole list gives the same sums, in one place or several", () => {
  const property = fc.property(lists, (values) => {
    const sums = new ExactSums(3);
    sums.addAll(values);
    sums.addAll(
      values,
      values.map((_, i) => 1 + (i % 2)),
    );
    const halves = [0, 1].map((half) => values.filter((_, i) => i % 2 === half));
    expect([0, 1, 2].map((index) => sums.get(index))).toEqual([values, ...halves].map(exactSum));
  });
  fc.assert(property, { numRuns: 500 });
});

test("a tie is broken by the smallest part", () => {
  expect(summed([1, 2 ** -53]).get(0)).toBe(1);
  expect(summed([1, 2 ** -53, 2 ** -200]).get(0)).toBe(1 + 2 ** -52);
});

test("a share is never above the rounded quotient, and at most one step below", () => {
  const property = fc.property(lists, fc.integer({ min: 1, max: 1e6 }), (values, divisor) => {
    const total = values.reduce((sum, value) => sum + exact(value), 0n);
    const roundedUp = rounded((total + BigInt(divisor - 1)) / BigInt(divisor));
    const share = summed(values).share(0, divisor);
    expect(share).toBeLessThanOrEqual(roundedUp);
    expect(share).toBeGreaterThanOrEqual(roundedUp * (1 - 2 ** -52) - Number.MIN_VALUE);
  });
  fc.assert(property, { numRuns: 2000 });
});
