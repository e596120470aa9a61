import { expect, test } from "vitest";
import { createGroupedScheduler } from "../src/index.js";
import { checkGuarantee, drawn, feed, greedyTrap, refusal, revivedWith } from "./streams.js";

test("gives each group its own turns, with a power of two at the top of its group", () => {
  const scheduler = createGroupedScheduler({ machines: 3, cap: 7, maxSize: 12 });
  const sizes = [12, 6, 6.01, 3.01, 3, 1.5, 0, 1e-9];
  expect(feed(scheduler, sizes)).toEqual([0, 0, 1, 1, 0, 0, 1, 2]);
});

test("passes over a full machine for the lightest with room", () => {
  const scheduler = createGroupedScheduler({ machines: 3, cap: 2, maxSize: 8 });
  expect(feed(scheduler, [8, 4, 8, 1])).toEqual([0, 0, 1, 2]);
});

test("keeps its guarantee", () => {
  checkGuarantee((options, sizes) =>
    createGroupedScheduler({ ...options, maxSize: Math.max(1e-9, ...sizes) }),
  );
});

test.each([
  ["the greedy trap", greedyTrap(41, 1000)],
  ["spread sizes", drawn(1640, 1, (random) => 2 ** (12 * random()))],
  ["one large job in each round", drawn(1640, 1, (_, i) => (i % 40 === 0 ? 1 : 2 ** -7))],
])("keeps a ratio below the trivial one on %s", (_, sizes) => {
  const scheduler = createGroupedScheduler({ machines: 40, cap: 41, maxSize: Math.max(...sizes) });
  let total = 0;
  let largest = 0;
  for (const size of sizes) {
    feed(scheduler, [size]);
    total += size;
    largest = Math.max(largest, size);
    expect(scheduler.makespan).toBeLessThanOrEqual(
      scheduler.guarantee.ratio * Math.max(total / 40, largest),
    );
  }
  expect(scheduler.guarantee.ratio).toBe(5 + 7);
});

test("claims only the trivial ratio while the stated size is far off, and does reach it", () => {
  const scheduler = createGroupedScheduler({ machines: 20, cap: 20, maxSize: 1e6 });
  expect(scheduler.guarantee.ratio).toBe(20);
  feed(
    scheduler,
    drawn(400, 1, (_, i) => Number(i % 20 === 0)),
  );
  expect([scheduler.makespan, scheduler.guarantee.ratio]).toEqual([20, 20]);
});

test("refuses a job above the stated size, and is left as it was", () => {
  const scheduler = createGroupedScheduler({ machines: 2, maxSize: 5 });
  feed(scheduler, [5]);
  const before = scheduler.save();
  expect(() => scheduler.add("big", 5.5)).toThrow(refusal("NOT_APPLICABLE", "use rows"));
  expect(scheduler.save()).toEqual(before);
});

test("needs a largest size", () => {
  expect(() => createGroupedScheduler({ machines: 2 })).toThrow(refusal("NOT_APPLICABLE", "rows"));
  expect(() => createGroupedScheduler({ machines: 2, maxSize: -1 })).toThrow(
    refusal("INVALID_OPTION", "maxSize"),
  );
});

test("refuses a state whose turn is on no machine", () => {
  const scheduler = createGroupedScheduler({ machines: 2, cap: 1, maxSize: 5 });
  expect(() => revivedWith(scheduler, { turns: [0, 2] })).toThrow(refusal("INVALID_INPUT", "turn"));
});
