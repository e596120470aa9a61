import { createScheduler } from "@evenkeel/robust";
import { expect, test } from "vitest";
import { optimum } from "../../../../test/support/optimum.js";
import { duel, startGame } from "../../src/index.js";
import { branchesOf, everyResult, expectSoundWitness, leastRatio, playWith } from "../players.js";

const BOUND = (9 + Math.sqrt(837)) / 36;

/** Knows the first jobs by heart, and then takes the least-loaded machine. */
function expert({ next, allowed, loads, settings }) {
  if (next.id < settings.machines + 3) return [0, 0, 0, 1, 1][next.id] ?? next.id - 3;
  return allowed.sort((a, b) => loads[a] - loads[b])[0];
}

test("forces 1.0536 from the cascade", () => {
  const result = duel("frozen", createScheduler, { machines: 3, cap: 8 });
  expect(result).toMatchObject({ migration: 2, premiseHeld: true });
  expect(result.ratio).toBeGreaterThan(1.0536);
});

test.each([
  [3, 8],
  [4, 4],
  [6, 12],
])("the best start loses in the second part at m = %i, k = %i", (machines, cap) => {
  const result = playWith("frozen", { machines, cap, migration: cap - 2 }, expert);
  expect(result).toMatchObject({ branch: "frozen", premiseHeld: true });
  expect(result.ratio).toBeGreaterThan(BOUND - 1e-12);
  expect(result.optimum).toBeCloseTo(18 * BOUND, 12);
  expect((cap - 2) * Math.max(...result.sizes.slice(machines + 3))).toBeLessThan(6);
  expectSoundWitness(result);
});

test("the bound holds from k = 4, and is met exactly in both parts", () => {
  const results = everyResult("frozen", { machines: 3, cap: 4 });
  expect(branchesOf(results)).toEqual(["frozen", "missed"]);
  for (const branch of ["frozen", "missed"]) {
    const some = results.filter((result) => result.branch === branch);
    expect(leastRatio(some)).toBeCloseTo(BOUND, 12);
    expect(some[0].optimum).toBeCloseTo(optimum(some[0].sizes, 3, 4), 12);
  }
});

test("the best start may be reached by moves", () => {
  const game = startGame("frozen", { migration: 2 });
  for (const machine of [0, 1, 2, 1, 1]) game.answer(machine);
  game.answer(2, [
    { id: 1, to: 0 },
    { id: 2, to: 0 },
  ]);
  expect(game.next.size).toBeLessThan(1);
});

test("a budget too large for the cap lets the player out, and the result says so", () => {
  const game = startGame("frozen", { cap: 4, migration: 20 });
  for (const machine of [0, 0, 0, 1, 1, 2]) game.answer(machine);
  game.answer(0, [
    { id: 1, to: 1 },
    { id: 2, to: 2 },
    { id: 3, to: 0 },
  ]);
  for (const machine of [0, 1, 1]) game.answer(machine);
  expect(game.result).toMatchObject({ branch: "thawed", premiseHeld: false, ratio: 1 });
});

test("the default cap grows with the budget, even when only the player knows it", () => {
  expect(startGame("frozen", { migration: 9 }).settings.cap).toBe(12);
  expect(startGame("frozen", { migration: Infinity }).settings.cap).toBe(8);
  const result = duel("frozen", (settings) => createScheduler({ ...settings, migration: 20 }));
  expect(result).toMatchObject({ migration: 20, settings: { cap: 22 } });
});
