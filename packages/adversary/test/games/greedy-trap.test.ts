import { createGreedyScheduler, createRoundRobinScheduler } from "@evenkeel/online";
import { expect, test } from "vitest";
import { duel } from "../../src/index.js";

test.each([
  [8, 8],
  [7, 8],
  [20, 3],
  [2, 3],
])("forces k − 1 from greedy at m = %i, k = %i", (machines, cap) => {
  const result = duel("greedy-trap", createGreedyScheduler, { machines, cap });
  expect(result).toMatchObject({ branch: "trapped", premiseHeld: true, bound: cap - 1 });
  expect(result.ratio).toBeGreaterThan(0.998 * (cap - 1));
});

test("a player that spreads its free slots escapes", () => {
  const result = duel("greedy-trap", createRoundRobinScheduler);
  expect(result).toMatchObject({ branch: "escaped", premiseHeld: false, ratio: 1 });
});
