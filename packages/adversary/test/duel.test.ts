import { EvenkeelError } from "@evenkeel/core";
import { createGoldenScheduler, onlineAlgorithms } from "@evenkeel/online";
import { createScheduler, robustAlgorithms } from "@evenkeel/robust";
import { expect, test } from "vitest";
import { adversaries, duel } from "../src/index.js";
import { failure, scripted } from "./players.js";

const algorithms = [...onlineAlgorithms, ...robustAlgorithms];

/** Swaps the first two jobs when the third, of size 618, arrives. */
const swapper = (guarantee) => () => ({
  guarantee,
  add: (id) => ({
    machine: id % 2,
    moves: id === 2 ? [0, 1].map((job) => ({ id: job, from: job, to: 1 - job })) : [],
  }),
});

test.each(adversaries)("$name replays to the same makespan against $opponent", (adversary) => {
  const { create, capCounts } = algorithms.find(({ name }) => name === adversary.opponent);
  const result = duel(adversary.name, create);
  const scheduler = create(result.settings);
  result.sizes.forEach((size, i) => scheduler.add(`job ${i + 1}`, size, result.classes?.[i]));
  expect(capCounts).toBe(adversary.capCounts);
  expect(scheduler.makespan).toBe(result.makespan);
  expect(result.premiseHeld).toBe(true);
  expect(result.ratio).toBeGreaterThan(0.98 * result.bound);
});

test("a player needs only add", () => {
  expect(duel("golden", scripted())).toMatchObject({ promised: null, violated: false });
});

test("a false promise is exposed", () => {
  const boaster = (settings) => ({ ...scripted()(settings), guarantee: { ratio: 1.5 } });
  expect(duel("golden", boaster)).toMatchObject({ promised: 1.5, violated: true });
});

test("the budget is the stricter of the option and the player's promise", () => {
  const overdrawn = failure("RULE_BROKEN", /add up to 1001/);
  expect(duel("golden", swapper({ migration: 2 })).migration).toBe(2);
  expect(duel("golden", swapper(), { migration: 2 }).migration).toBe(2);
  expect(() => duel("golden", swapper())).toThrow(overdrawn);
  expect(() => duel("golden", swapper({ migration: 1 }), { migration: 2 })).toThrow(overdrawn);
  expect(() => duel("golden", swapper({ migration: 2 }), { migration: 1 })).toThrow(overdrawn);
});

test.each([0, 5])("a budget of %d among the options reaches the scheduler", (migration) => {
  const result = duel("units", createScheduler, { migration });
  expect(result).toMatchObject({ migration, settings: { migration } });
});

test.each([
  ["passes the cap", { add: () => ({ machine: 0 }) }, /the cap is 2/],
  ["returns a number", { add: () => 0 }, /must return \{ machine, moves \}/],
  ["returns nothing", { add() {} }, /with undefined/],
  ["is asynchronous", { add: async () => ({ machine: 0 }) }, /at once/],
  ["hides a move", { add: (id) => ({ machine: id % 2 }), machineOf: () => 0 }, /every move/],
])("a player that %s has broken a rule", (_, player, message) => {
  expect(() => duel("golden", () => player)).toThrow(failure("RULE_BROKEN", message));
});

test.each([new TypeError("oops"), new EvenkeelError("DOES_NOT_FIT", "oops")])(
  "a player that throws %s has broken a rule, with that as the cause",
  (cause) => {
    const add = () => {
      throw cause;
    };
    const play = () => duel("golden", () => ({ add }));
    expect(play).toThrow(failure("RULE_BROKEN", /job 0 of size 1000.*oops/));
    expect(play).toThrow(expect.objectContaining({ cause }));
  },
);

test.each([
  [scripted()({ machines: 2, cap: 2 }), /createPlayer must be a function/],
  [() => ({}), /method add/],
  [swapper({ migration: -1 }), /guarantee.migration/],
  [swapper({ migration: 2, ratio: "2" }), /guarantee.ratio/],
])("what is no player is refused (%#)", (createPlayer, message) => {
  expect(() => duel("golden", createPlayer)).toThrow(failure("INVALID_OPTION", message));
});

test("defaults give way to the player's range, but given options do not", () => {
  expect(duel("units", createGoldenScheduler).settings).toMatchObject({ machines: 2, cap: 2 });
  expect(() => duel("units", createGoldenScheduler, { machines: 6 })).toThrow(
    failure("NOT_APPLICABLE", /6 machines with cap 5/),
  );
  expect(() => duel("frozen", createGoldenScheduler)).toThrow(failure("NOT_APPLICABLE", /cap 8/));
});
