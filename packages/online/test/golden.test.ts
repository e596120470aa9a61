import fc from "fast-check";
import { expect, test } from "vitest";
import { sizeLists } from "../../../test/support/instances.js";
import { optimum } from "../../../test/support/optimum.js";
import { createGoldenScheduler } from "../src/index.js";
import { checkGuarantee, feed, refusal } from "./streams.js";

const PHI = (1 + Math.sqrt(5)) / 2;
const shape = { machines: 2, cap: 2 };

test.each([
  [
    [100, 1, 61, 5],
    [0, 1, 0, 1],
  ],
  [
    [100, 1, 62, 5],
    [0, 1, 1, 0],
  ],
  [
    [1, 100, 61, 5],
    [0, 1, 1, 0],
  ],
  [
    [1, 100, 62, 5],
    [0, 1, 0, 1],
  ],
  [
    [0, 0, 0, 0],
    [0, 1, 1, 0],
  ],
  [
    [5e-324, 0, 5e-324],
    [0, 1, 1],
  ],
])("places %j on %j", (sizes, machines) => {
  expect(feed(createGoldenScheduler(shape), sizes)).toEqual(machines);
});

test("keeps its guarantee", () => {
  checkGuarantee(
    createGoldenScheduler,
    sizeLists(4).map((sizes) => ({ sizes, ...shape })),
  );
  expect(createGoldenScheduler(shape).guarantee.ratio).toBe(PHI);
});

test("comes close to φ, and never passes it, on whole numbers of the smallest double", () => {
  let worst = 0;
  const units = fc.array(fc.constantFrom(0, 1, 2, 3, 5, 8, 13, 21), { minLength: 4, maxLength: 4 });
  for (const counts of fc.sample(units, 3000)) {
    const sizes = counts.map((count) => count * 5e-324);
    const scheduler = createGoldenScheduler(shape);
    feed(scheduler, sizes);
    worst = Math.max(worst, scheduler.makespan / optimum(sizes, 2, 2) || 0);
  }
  expect(worst).toBeGreaterThan(1.6);
  expect(worst).toBeLessThanOrEqual(PHI);
});

test.each([
  [{ machines: 3, cap: 2 }, "two-lane"],
  [{ machines: 2, cap: 3 }, "two-lane"],
  [{ machines: 2 }, "greedy"],
])("refuses %j and names %s", (options, other) => {
  expect(() => createGoldenScheduler(options)).toThrow(refusal("NOT_APPLICABLE", other));
});
