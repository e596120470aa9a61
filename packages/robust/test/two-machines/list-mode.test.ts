import { seededRandom } from "@evenkeel/core/internal";
import { describe, expect, test } from "vitest";
import { createTwoMachinesScheduler } from "../../src/two-machines.js";
import { growingOptimum } from "./optimum.js";
import { play, times, wholeStreams } from "./streams.js";

const sum = (sizes) => sizes.reduce((total, size) => total + size, 0);
const atCap40 = () => createTwoMachinesScheduler({ cap: 40, epsilon: 0.5 });

/** What the scheduler remembers after each arrival. */
function memories(scheduler, sizes) {
  return sizes.map((size, id) => {
    scheduler.add(id, size);
    return scheduler.save().memory;
  });
}

describe("the contract holds after every arrival, against dynamic programming", () => {
  test.each([
    { epsilon: 0.5, cap: 37, length: 74, top: 60, seeds: 10 },
    { epsilon: 0.25, cap: 145, length: 290, top: 30, seeds: 1 },
    { epsilon: 0.5, cap: null, length: 60, top: 60, seeds: 4 },
    { epsilon: 0.25, cap: null, length: 120, top: 30, seeds: 1 },
    { epsilon: 0.1, cap: null, length: 200, top: 30, seeds: 1 },
  ])("at epsilon $epsilon with cap $cap", ({ epsilon, cap, length, top, seeds }) => {
    for (let seed = 1; seed <= seeds; seed++) {
      for (const sizes of Object.values(wholeStreams(length, top, seed))) {
        const scheduler = createTwoMachinesScheduler({ cap, epsilon });
        play(scheduler, sizes, growingOptimum());
        expect([scheduler.mode, scheduler.guarantee.ratio]).toEqual(["list", 1 + epsilon]);
      }
    }
  });

  test.each(["heavyTail", "largeThenLess", "largeThenMore"])(
    "at epsilon 0.1 with cap 901, on the stream %s",
    (shape) => {
      const scheduler = createTwoMachinesScheduler({ cap: 901, epsilon: 0.1 });
      play(scheduler, wholeStreams(1802, 6, 1)[shape], growingOptimum());
      expect([scheduler.mode, scheduler.guarantee.ratio]).toEqual(["list", 1.1]);
    },
  );
});

describe("known answers at epsilon 0.5 with cap 40", () => {
  test.each([
    ["dust fills up around a huge job", [1000, ...times(1, 79)], [40, 1039], 0],
    ["the smallest join a huge job", [10000, ...times(1, 40), ...times(10, 39)], [391, 10039], 39],
    ["three large jobs", [100, 60, 60, ...times(1, 77)], [139, 158], 0],
    ["zeros make way", [...times(0, 40), 5, ...times(0, 38), 5], [5, 5], 0],
  ])("%s", (_, sizes, loads, moved) => {
    const scheduler = atCap40();
    expect(sum(play(scheduler, sizes, growingOptimum()))).toBe(moved);
    expect(scheduler.loads.sort((a, b) => a - b)).toEqual(loads);
  });
});

describe("each step is reached", () => {
  test("the alternation is lengthened, and then shortened", () => {
    const scheduler = atCap40();
    const ends = memories(scheduler, [200, ...times(10, 40), ...times(6, 39)]).map((m) => m.end);
    expect([ends[0], Math.max(...ends), ends.at(-1)]).toEqual([7, 41, 28]);
    expect(scheduler.loads).toEqual([450, 384]);
  });

  test("the light machine can end beyond the tolerance, with the longest alternation", () => {
    // Five large jobs against one leave the light machine more slots, and it gets the prefix too.
    const sizes = [4999, ...times(1000, 5), ...times(300, 67), 2650];
    const scheduler = createTwoMachinesScheduler({ cap: 37, epsilon: 0.5 });
    play(scheduler, sizes, growingOptimum());
    const { heavy, end, marked } = scheduler.save().memory;
    const tolerance = (7 / 36) * (sum(sizes) / 2);
    expect([end, marked]).toEqual([68, []]);
    expect(scheduler.loads[1 - heavy] - scheduler.loads[heavy]).toBeGreaterThan(tolerance);
  });

  test("tiny jobs are marked, and so do not set off a swap that they cannot pay for", () => {
    const sizes = [207018, ...times(10000, 40), ...times(6000, 32), ...times(1, 7)];
    const scheduler = atCap40();
    expect(play(scheduler, sizes, null).slice(-7)).toEqual(times(0, 7));
    expect(scheduler.save().memory.marked).toEqual([73, 74, 75, 76, 77, 78, 79]);
  });

  test("a later job is not made to pay for the marked ones", () => {
    const sizes = [204500, ...times(10000, 40), ...times(6000, 32), ...times(1200, 6), 1700];
    const [before, after] = memories(atCap40(), sizes).slice(-2);
    expect(before.marked).toHaveLength(6);
    expect(after).toMatchObject({ marked: before.marked, end: before.end });
  });

  test("a large job clears the marks, and makes earlier large jobs small", () => {
    const [, , before, after] = memories(atCap40(), [900, 800, 1, 90000]);
    expect(before).toMatchObject({ small: [2], marked: [2] });
    expect([after.small.sort(), after.marked]).toEqual([[0, 1, 2], []]);
  });
});

describe("at the ends of the doubles", () => {
  test.each([5e-324, 2 ** 1008])("whole multiples of %d keep the contract", (unit) => {
    for (const cap of [37, null]) {
      for (const sizes of Object.values(wholeStreams(74, 60, 3))) {
        const best = growingOptimum();
        const inUnits = (all) => all.map((size) => size / unit);
        const scheduler = createTwoMachinesScheduler({ cap, epsilon: 0.5 });
        const scaled = sizes.map((size) => size * unit);
        play(scheduler, scaled, (all) => unit * best(inUnits(all), 2, cap));
        expect(scheduler.jobCount).toBe(74);
      }
    }
  });

  test("a total that rounding would take past the largest double is still shared evenly", () => {
    const scheduler = atCap40();
    play(scheduler, times(Number.MAX_VALUE / 80.01, 80), null);
    expect(scheduler.loads[0]).toBe(scheduler.loads[1]);
  });

  test("sizes 600 orders of magnitude apart keep the bound on migration", () => {
    const random = seededRandom(5);
    for (let round = 0; round < 40; round++) {
      const scales = times(0, 1 + (round % 6)).map(() => 10 ** (625 * random() - 323));
      const sizes = times(0, 74).map(() => scales[Math.floor(random() * scales.length)]);
      const scheduler = createTwoMachinesScheduler({ cap: round % 2 ? 37 : null, epsilon: 0.5 });
      const jittered = sizes.map((size) => size * (1 + 3 * random()));
      expect(play(scheduler, jittered, null)).toHaveLength(74);
    }
  });
});

test.each([2 ** 32 - 1, Number.MAX_SAFE_INTEGER])("a cap of %d costs nothing", (cap) => {
  for (const sizes of Object.values(wholeStreams(40, 60, 2))) {
    const scheduler = createTwoMachinesScheduler({ cap, epsilon: 0.5 });
    const uncapped = createTwoMachinesScheduler({ epsilon: 0.5 });
    expect(play(scheduler, sizes, growingOptimum())).toEqual(play(uncapped, sizes, null));
  }
});
