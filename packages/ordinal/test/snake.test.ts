import { expect, test } from "vitest";
import { optimum } from "../../../test/support/optimum.js";
import { deal, snake } from "../src/index.js";
import { checkRate, makespanOf } from "./rate.js";

test("turns back at each end", () => {
  expect(snake({ machines: 3, cap: 3 }).machineOfRank).toEqual([0, 1, 2, 2, 1, 0, 0, 1, 2]);
});

test("keeps its rate", () => checkRate("snake"));

test("is optimal for two jobs each only when that is the cap", () => {
  const sizes = [3, 1, 1, 1];
  expect(deal(sizes, { machines: 2, cap: 2 }).rate).toBe(1);
  const uncapped = deal(sizes, { machines: 2 });
  expect(makespanOf(uncapped.groups)).toBeGreaterThan(optimum(sizes, 2));
  expect(uncapped).toMatchObject({ rate: 1.5, cap: null });
});
