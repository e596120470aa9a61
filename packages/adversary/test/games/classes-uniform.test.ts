import { createClassGreedyScheduler, createGreedyScheduler } from "@evenkeel/online";
import { expect, test } from "vitest";
import { duel } from "../../src/index.js";
import { everyResult, expectSoundWitness, failure, leastRatio } from "../players.js";

const mover = (migration) => (settings) => {
  const scheduler = createClassGreedyScheduler(settings);
  return { add: (...job) => scheduler.add(...job), guarantee: { migration } };
};

test.each([
  [4, 3, 0],
  [2, 1, 0],
  [3, 7, 2],
  [9, 2, 10],
])("comes within 2% of its bound at m = %i, k = %i, migration %i", (machines, cap, migration) => {
  const result = duel("classes-uniform", mover(migration), { machines, cap });
  expect(result).toMatchObject({ branch: "pinned", bound: 2 * Math.min(cap, machines - 1) });
  expect(result.ratio).toBeGreaterThan(0.98 * result.bound);
  expect(migration * result.sizes.at(-1)).toBeLessThan(1);
  expectSoundWitness(result);
});

test("no answers escape", () => {
  const results = everyResult("classes-uniform", { machines: 3, cap: 2 });
  expect(results).toHaveLength(90);
  expect(leastRatio(results)).toBeGreaterThan(0.98 * 4);
});

test("against a vast budget the game is cut short, with its true ratio", () => {
  const result = duel("classes-uniform", mover(1e9));
  expect(result).toMatchObject({ branch: "cut-short", premiseHeld: false });
  expect(result.ratio).toBeCloseTo(1, 3);
});

test("a scheduler whose cap counts jobs is told so", () => {
  expect(() => duel("classes-uniform", createGreedyScheduler)).toThrow(
    failure("NOT_APPLICABLE", /class-greedy/),
  );
});
