import { createRoundRobinScheduler } from "@evenkeel/online";
import { expect, test } from "vitest";
import { duel } from "../../src/index.js";
import { expectSoundWitness, playWith, scripted } from "../players.js";

test.each([
  [3, 200],
  [8, 400],
])("forces nearly m from round-robin at m = %i, k = %i", (machines, cap) => {
  const result = duel("geometric", createRoundRobinScheduler, { machines, cap });
  expect(result).toMatchObject({ branch: "short-rounds", premiseHeld: true });
  expect(result.ratio).toBeGreaterThan(0.97 * machines);
});

test("a round starts again when the first machine takes a job", () => {
  const result = duel("geometric", scripted(1, 1, 0, 1, 0, 0), { machines: 2, cap: 3 });
  expect(result.sizes).toEqual([1, 100, 10_000, 1, 100, 1]);
  expect(result).toMatchObject({ branch: "long-rounds", premiseHeld: false });
});

test.each([2, 64])(
  "stops short of overflow when the first of %i machines is shunned",
  (machines) => {
    const result = playWith("geometric", { machines }, (game) => game.allowed.at(-1));
    expect(result).toMatchObject({ branch: "broken-off", premiseHeld: false });
    expect(result.story).toMatch(/premise failed/);
    expect(result.sizes.at(-1)).toBe(result.settings.maxSize);
    expectSoundWitness(result);
  },
);
