import { expect, test } from "vitest";
import { createGreedyScheduler } from "../src/index.js";
import { checkGuarantee, feed } from "./streams.js";

test("takes the least-loaded machine with room, and the first on a tie", () => {
  const scheduler = createGreedyScheduler({ machines: 2, cap: 3 });
  expect(feed(scheduler, [9, 1, 1, 1, 1])).toEqual([0, 1, 1, 1, 0]);
});

test("keeps its guarantee", () => checkGuarantee(createGreedyScheduler));

test("reaches 2 − 1/m with no cap, and claims no such thing with one", () => {
  const scheduler = createGreedyScheduler({ machines: 4 });
  feed(scheduler, [...Array(12).fill(1), 4]);
  expect(scheduler.makespan / 4).toBe(scheduler.guarantee.ratio);
  expect(createGreedyScheduler({ machines: 4, cap: 9 }).guarantee).toEqual({
    ratio: 4,
    migration: 0,
  });
});
