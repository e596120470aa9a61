import { createClassGreedyScheduler } from "@evenkeel/online";
import { createScheduler } from "@evenkeel/robust";
import { expect, test } from "vitest";
import { duel, startGame } from "../../src/index.js";
import { branchesOf, everyResult, expectSoundWitness, failure, playWith } from "../players.js";

test.each([2, 4, 30])("forces m = %i from class-greedy", (machines) => {
  const result = duel("classes", createClassGreedyScheduler, { machines });
  expect(result).toMatchObject({ branch: "together", ratio: machines, bound: machines });
});

test.each([1, 2])("at k = %i every player loses m, or is stuck on an input that fits", (cap) => {
  const results = everyResult("classes", { machines: 3, cap });
  expect(branchesOf(results)).toEqual(["spread", "together"]);
  for (const result of results) {
    const stuck = result.branch === "spread";
    expect(result).toMatchObject({ stuck, ratio: stuck ? Infinity : 3 });
    expect(result.answers).toHaveLength(result.sizes.length - Number(stuck));
    expectSoundWitness(result);
  }
});

test.each([2, 1000, Infinity])("migration %d cannot undo the spread", (migration) => {
  const game = startGame("classes", { machines: 2, cap: 2, migration });
  game.answer(0);
  game.answer(1);
  expect(() => game.answer(1, [{ id: 1, to: 0 }])).toThrow(failure("RULE_BROKEN", /allows/));
});

test("a full machine still takes a class that it holds", () => {
  const result = playWith("classes", { machines: 3, cap: 1 }, (game) => game.allowed[0]);
  expect(result.assignment).toEqual([0, 0, 0]);
});

test("a scheduler that ignores classes is stuck, which breaks no promise about its ratio", () => {
  expect(duel("classes", createScheduler)).toMatchObject({ stuck: true, violated: false });
});
