import { onlineAlgorithms } from "@evenkeel/online";
import { expect, test } from "vitest";
import { optimum } from "../../../../test/support/optimum.js";
import { duel } from "../../src/index.js";
import { branchesOf, everyResult, leastRatio, scripted } from "../players.js";

const shape = { machines: 6, cap: 5 };

test.each(onlineAlgorithms.filter((algorithm) => algorithm.applies({ ...shape, maxSize: 250 })))(
  "forces 1.8 from $name",
  ({ create }) => {
    expect(duel("units", create, shape).ratio).toBeGreaterThanOrEqual(1.8);
  },
);

test("level units are followed by one job of size k", () => {
  const result = duel("units", scripted(0, 1, 2, 0, 1, 2), { machines: 3, cap: 3 });
  expect(result).toMatchObject({ branch: "level", makespan: 5, optimum: 3 });
  expect(result.sizes).toEqual([1, 1, 1, 1, 1, 1, 3]);
});

test("uneven units are followed by a huge job for each free slot", () => {
  const result = duel("units", scripted(0, 0, 0, 1, 1, 2), { machines: 3, cap: 3 });
  expect(result).toMatchObject({ branch: "uneven", makespan: 181, optimum: 92 });
  expect(result.optimum).toBe(optimum(result.sizes, 3, 3));
});

test.each([
  [2, 2],
  [3, 2],
  [3, 3],
])("no answers escape 2 − 1/k at m = %i, k = %i", (machines, cap) => {
  const results = everyResult("units", { machines, cap });
  expect(branchesOf(results)).toEqual(["level", "uneven"]);
  expect(leastRatio(results)).toBeCloseTo(2 - 1 / cap, 12);
});

test("the huge jobs are large enough for a large cap", () => {
  const script = Array.from({ length: 100 * 99 }, (_, id) => (id === 0 ? 1 : id % 100));
  const result = duel("units", scripted(...script), { machines: 100, cap: 100 });
  expect(result.branch).toBe("uneven");
  expect(result.ratio).toBeGreaterThan(result.bound);
});
