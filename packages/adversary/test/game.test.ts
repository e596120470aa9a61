import { EvenkeelError } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";
import { describe, expect, test } from "vitest";
import { exactSum } from "../../../test/support/optimum.js";
import { adversaries, startGame } from "../src/index.js";
import { expectSoundWitness, failure, playWith } from "./players.js";

const view = ({ next, allowed, budget, jobs, assignment, loads, result }) =>
  structuredClone({ next, allowed, budget, jobs, assignment, loads, result });

/** Tries random moves first, most of them illegal. */
function playWildly(game, random) {
  const below = (count) => Math.floor(random() * count);
  const { machines } = game.settings;
  while (game.next !== null) {
    const before = view(game);
    const moves = Array.from({ length: below(3) }, () => ({
      id: below(game.next.id),
      to: below(machines),
    }));
    try {
      game.answer(below(machines), moves);
    } catch (error) {
      if (!(error instanceof EvenkeelError)) throw error;
      expect(view(game)).toEqual(before);
      game.answer(game.allowed[below(game.allowed.length)]);
    }
  }
  return game.result;
}

describe.each(adversaries)("$name", ({ name, defaults, byHand }) => {
  test("starts with its defaults, and with no moves allowed", () => {
    const game = startGame(name);
    expect(game).toMatchObject({ settings: defaults, migration: 0, budget: 0, result: null });
    expect(game.next.id).toBe(0);
    expect(game.allowed).toHaveLength(defaults.machines);
  });

  test("is short enough to play by hand", () => {
    for (const choose of [(game) => game.allowed[0], (game) => game.allowed.at(-1)]) {
      expect(playWith(name, byHand, choose).sizes.length).toBeLessThanOrEqual(12);
    }
  });

  test("ends with a true result whatever the player moves", () => {
    const random = seededRandom(7);
    for (let round = 0; round < 12; round++) {
      const migration = name === "classes-uniform" ? (round % 2) / 4 : [0, 2, Infinity][round % 3];
      const result = playWildly(startGame(name, { ...byHand, migration }), random);
      const { sizes, settings, answers } = result;
      const homes = answers.map((answer) => answer.machine);
      for (const { id, to } of answers.flatMap((answer) => answer.moves)) homes[id] = to;
      const loads = Array.from(
        { length: settings.machines },
        (_, i) => exactSum(sizes.filter((_, id) => homes[id] === i)) / (settings.speeds?.[i] ?? 1),
      );
      expect(result.assignment).toEqual(homes);
      expect(result.makespan).toBe(Math.max(...loads));
      expect(result.ratio).toBe(result.stuck ? Infinity : result.makespan / result.optimum);
      expect(Math.max(...sizes)).toBeLessThanOrEqual(settings.maxSize);
      const share = name === "geometric" ? 0.49 : 0.98;
      expect(result.ratio).toBeGreaterThanOrEqual(result.premiseHeld ? share * result.bound : 1);
      expectSoundWitness(result);
    }
  });
});

describe("an answer", () => {
  function midGame(migration = 1) {
    const game = startGame("units", { machines: 3, cap: 3, migration });
    for (const machine of [0, 0, 0, 1]) game.answer(machine);
    return game;
  }
  const move = (id, to, from) => ({ id, to, from });

  test.each([
    [0, [], /4 jobs on machine 0, but the cap is 3/],
    [1, [move(3, 0)], /4 jobs on machine 0/],
    [3, [], /machine 3; use a number from 0 to 2/],
    [0.5, [], /machine 0.5/],
    ["1", [], /machine "1"/],
    [1, null, /use a list/],
    [1, [null], /job undefined cannot move/],
    [1, [move(4, 2)], /job 4 cannot move/],
    [1, [move("0", 2)], /job "0" cannot move/],
    [1, [move(0, -1)], /machine -1/],
    [1, [move(0, 0)], /where it is/],
    [1, [move(0, 2, 1)], /is on machine 0, not on machine 1/],
    [1, [move(0, 1), move(0, 2)], /moves twice/],
    [1, [move(0, 2), move(1, 2)], /add up to 2, but migration 1 allows 1/],
  ])("of %j with %j is refused, and changes nothing", (machine, moves, message) => {
    const game = midGame();
    expect(() => game.answer(machine, moves)).toThrow(failure("RULE_BROKEN", message));
    expect(view(game)).toEqual(view(midGame()));
  });

  test("may take the slot of a job that it moves away", () => {
    const game = midGame();
    expect(game).toMatchObject({ allowed: [1, 2], budget: 1 });
    game.answer(0, [move(1, 2)]);
    expect(game).toMatchObject({ assignment: [0, 2, 0, 1, 0], loads: [3, 1, 1] });
  });

  test("with moves ends the premise of a bound for online schedulers", () => {
    const game = midGame();
    game.answer(2, [move(1, 2)]);
    while (game.next !== null) game.answer(game.allowed[0]);
    expect(game.result.premiseHeld).toBe(false);
    expect(game.result.story).toMatch(/moved jobs/);
  });

  test("is refused once the game is over", () => {
    const game = startGame("golden");
    for (const machine of [0, 0, 1, 1]) game.answer(machine);
    expect(game).toMatchObject({ next: null, allowed: [], budget: 0 });
    expect(() => game.answer(0)).toThrow(failure("RULE_BROKEN", /over/));
  });
});

test.each([
  ["units", { machines: 3 }, { machines: 3, cap: 3 }],
  ["units", { cap: 9 }, { machines: 9, cap: 9 }],
  ["greedy-trap", { machines: 3 }, { machines: 3, cap: 4 }],
  ["greedy-trap", { cap: 20 }, { machines: 19, cap: 20 }],
])("%s with %j chooses the rest to match", (name, options, shape) => {
  expect(startGame(name, options).settings).toMatchObject(shape);
});

test.each([
  ["chess", {}, "INVALID_OPTION", /one of units, geometric/],
  ["units", null, "INVALID_OPTION", /options/],
  ["units", { cap: "even" }, "INVALID_OPTION", /whole number/],
  ["units", { machines: 2.5 }, "INVALID_OPTION", /machines/],
  ["units", { migration: NaN }, "INVALID_OPTION", /migration/],
  ["units", { machines: 3, cap: 4 }, "NOT_APPLICABLE", /needs m ≥ k/],
  ["golden", { machines: 3 }, "NOT_APPLICABLE", /try 2 machines with cap 2/],
  ["frozen", { cap: 7 }, "NOT_APPLICABLE", /even/],
  ["classes", { machines: 1 }, "NOT_APPLICABLE", /m ≥ 2/],
  ["units", { machines: 1e9 }, "LIMIT_EXCEEDED", /20,000/],
])("%s with %j is refused as %s", (name, options, code, message) => {
  expect(() => startGame(name, options)).toThrow(failure(code, message));
});
