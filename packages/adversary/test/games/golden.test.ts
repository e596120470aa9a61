import { createGoldenScheduler } from "@evenkeel/online";
import { expect, test } from "vitest";
import { optimum } from "../../../../test/support/optimum.js";
import { duel } from "../../src/index.js";
import { branchesOf, everyResult, leastRatio } from "../players.js";

test("no answers escape 1.616, in any of the three branches", () => {
  const results = everyResult("golden");
  expect(branchesOf(results)).toEqual(["together", "with-large", "with-tiny"]);
  expect(leastRatio(results)).toBeGreaterThan(1.616);
  for (const result of results) expect(result.optimum).toBe(optimum(result.sizes, 2, 2));
});

test("the golden scheduler loses no more than φ", () => {
  const { ratio, bound } = duel("golden", createGoldenScheduler);
  expect(bound).toBeCloseTo((1 + Math.sqrt(5)) / 2, 15);
  expect(ratio).toBeLessThanOrEqual(bound);
});
