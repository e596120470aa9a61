import { expect, test } from "vitest";
import { levelOf } from "../../src/robust-ordinal/size-classes.js";

test.each([
  [2, 1000],
  [1.5, 33],
  [1.25, 22],
  [5, 22],
])("an exact power of %d closes its class, and the next double opens one", (base, most) => {
  for (let level = 0, power = 1; level <= most; level++, power *= base) {
    expect(levelOf(power, base)).toBe(level);
    expect(levelOf(power * (1 + Number.EPSILON), base)).toBe(level + 1);
  }
});

test("tells the smallest and the largest doubles apart, and 0 from all", () => {
  expect([5e-324, 1e-323, 1.5e-323, Number.MAX_VALUE].map((size) => levelOf(size, 2))).toEqual([
    -1074, -1073, -1072, 1024,
  ]);
  expect(levelOf(5e-324, 1.5)).toBe(Math.ceil(-1074 / Math.log2(1.5)));
  expect(levelOf(5e-324, 1e308)).toBe(-1);
  expect(levelOf(0, 1.000001)).toBeLessThan(levelOf(5e-324, 1.000001));
});
