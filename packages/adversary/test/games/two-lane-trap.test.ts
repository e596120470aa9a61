import { createGuardedScheduler, createTwoLaneScheduler } from "@evenkeel/online";
import { expect, test } from "vitest";
import { duel, startGame } from "../../src/index.js";

test.each([
  [3, 4],
  [15, 16],
  [64, 64],
  [200, 5],
])("forces k − 2 from two-lane at m = %i, k = %i", (machines, cap) => {
  const result = duel("two-lane-trap", createTwoLaneScheduler, { machines, cap });
  expect(result).toMatchObject({ branch: "trapped", premiseHeld: true, bound: cap - 2 });
  expect(result.ratio).toBeGreaterThan(0.998 * (cap - 2));
});

test.each([16, 64])("guarded escapes it at m = k = %i", (cap) => {
  const result = duel("two-lane-trap", createGuardedScheduler, { machines: cap, cap });
  expect(result).toMatchObject({ branch: "escaped", premiseHeld: false, promised: 6.73 });
  expect(result.ratio).toBeLessThan(3.01);
});

test.each([
  [{ machines: 5 }, { machines: 5, cap: 6 }],
  [{ cap: 40 }, { machines: 39, cap: 40 }],
])("with %j it chooses the rest to match", (options, shape) => {
  expect(startGame("two-lane-trap", options).settings).toMatchObject(shape);
});
