import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sizeLists } from "../../../../test/support/instances.js";
import { createTwoMachinesScheduler } from "../../src/two-machines.js";
import { growingOptimum } from "./optimum.js";
import { play, times, wholeStreams } from "./streams.js";

describe.each([0.5, 0.25, 0.1, 0.01])("at epsilon %d", (epsilon) => {
  test("short streams keep the contract, against exhaustive search", () => {
    fc.assert(
      fc.property(sizeLists(11), fc.constantFrom(0, 0, 1, 20), (sizes, slack) => {
        const cap = Math.max(1, Math.ceil(sizes.length / 2)) + slack;
        const scheduler = createTwoMachinesScheduler({ cap, epsilon });
        expect(scheduler.mode).toBe("repack");
        play(scheduler, sizes);
      }),
    );
  });

  test("streams that fill a cap of 36 keep the contract, against dynamic programming", () => {
    for (const sizes of Object.values(wholeStreams(72, 50, 1))) {
      const scheduler = createTwoMachinesScheduler({ cap: 36, epsilon });
      play(scheduler, sizes, growingOptimum());
      expect(scheduler.guarantee).toEqual({ ratio: 1 + epsilon, migration: 72 / epsilon });
    }
  });
});

test("a repack finds the split that placing greedily misses", () => {
  const scheduler = createTwoMachinesScheduler({ cap: 3, epsilon: 0.1 });
  expect(play(scheduler, [3, 3, 2, 2, 2])).toEqual([0, 0, 0, 0, 5]);
  expect(scheduler.loads).toEqual([6, 6]);
});

test("nothing moves while the plan is plainly good", () => {
  const scheduler = createTwoMachinesScheduler({ cap: 4, epsilon: 0.5 });
  expect(play(scheduler, [9, 5, 3, 4, 6, 2])).toEqual(times(0, 6));
});

test("where the cap holds the optimum far above the simple bound, repacks stay rare", () => {
  const scheduler = createTwoMachinesScheduler({ cap: 30, epsilon: 0.5 });
  // Each of the last 29 jobs lands beside the large one, and a repack would swap it for a smaller.
  const sizes = [9000, ...Array.from({ length: 59 }, (_, i) => 100 + i)];
  const moved = play(scheduler, sizes, growingOptimum());
  expect(moved.filter((size) => size > 0)).toHaveLength(2);
});

test("a tiny job moves nothing, where a slightly larger one sets off a repack", () => {
  const lastMoved = (size) =>
    play(createTwoMachinesScheduler({ cap: 3, epsilon: 0.5 }), [24, 5, 5, 5, 6, size]).at(-1);
  expect([lastMoved(2), lastMoved(2.1)]).toEqual([0, 11]);
});

test("a repack leaves the largest job where it is, on either machine", () => {
  for (const first of [
    [24, 5],
    [5, 24],
  ]) {
    const scheduler = createTwoMachinesScheduler({ cap: 3, epsilon: 0.5 });
    expect(play(scheduler, [...first, 5, 5, 6, 3])).toEqual([0, 0, 0, 0, 0, 11]);
  }
});
