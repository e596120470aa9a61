import { fingerprint } from "@evenkeel/core/internal";
import { describe, expect, test } from "vitest";
import { createTwoMachinesScheduler, twoMachines } from "../src/two-machines.js";
import { wholeStreams } from "./two-machines/streams.js";

const failure = (code, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

describe("options", () => {
  test("by default there are two machines, no cap, and epsilon is 0.25", () => {
    const scheduler = createTwoMachinesScheduler();
    expect(scheduler.save().options).toEqual({ machines: 2, cap: null, epsilon: 0.25 });
    expect(scheduler.guarantee.ratio).toBe(1.25);
  });

  test.each([
    [0.5, 36, 218.75, 15.17],
    [0.25, 144, 716.63, 27.08],
    [0.1, 900, 3938.55, 63.03],
  ])("at epsilon %d, repack mode ends at cap %d", (epsilon, cap, capped, uncapped) => {
    const at = (cap) => {
      const { mode, guarantee } = createTwoMachinesScheduler({ cap, epsilon });
      return [mode, guarantee.migration];
    };
    expect(at(cap)).toEqual(["repack", (2 * cap) / epsilon]);
    expect(at(cap + 1)).toEqual(["list", expect.closeTo(capped, 1)]);
    expect(at(null)).toEqual(["list", expect.closeTo(uncapped, 1)]);
  });

  test("an epsilon above 0.5 acts as 0.5", () => {
    expect(createTwoMachinesScheduler({ epsilon: 3 }).guarantee.ratio).toBe(1.5);
  });

  test.each([{ machines: 1 }, { machines: 3 }, { machines: 2, epsilon: 0.009 }])(
    "%j is out of range, and another algorithm is named",
    (options) => {
      expect(twoMachines.applies(options)).toBe(false);
      const create = () => createTwoMachinesScheduler(options);
      expect(create).toThrow(failure("NOT_APPLICABLE", /use cascade/));
    },
  );

  test.each([null, { epsilon: 0 }, { epsilon: "0.1" }, { cap: "even" }, { machines: 2.5 }])(
    "%j is simply wrong",
    (options) => {
      expect(() => createTwoMachinesScheduler(options)).toThrow(failure("INVALID_OPTION"));
    },
  );
});

test("a job past the cap, or a departure, is refused and changes nothing", () => {
  const scheduler = createTwoMachinesScheduler({ cap: 37, epsilon: 0.5 });
  wholeStreams(74, 60, 1).oneLarge.forEach((size, id) => scheduler.add(id, size));
  const before = scheduler.save();
  expect(() => scheduler.add("more", 1)).toThrow(failure("DOES_NOT_FIT"));
  expect(() => scheduler.remove(0)).toThrow(failure("NOT_APPLICABLE"));
  expect(scheduler.save()).toEqual(before);
});

describe("saved state", () => {
  test.each([36, 37, null])("with cap %s, a restore before each arrival changes nothing", (cap) => {
    for (const sizes of Object.values(wholeStreams(72, 60, 4))) {
      const unbroken = createTwoMachinesScheduler({ cap, epsilon: 0.5 });
      let restored = createTwoMachinesScheduler({ cap, epsilon: 0.5 });
      for (const [id, size] of sizes.entries()) {
        restored = twoMachines.restore(JSON.parse(JSON.stringify(restored.save())));
        expect(restored.add(id, size / 7)).toEqual(unbroken.add(id, size / 7));
      }
      expect(restored.save()).toEqual(unbroken.save());
    }
  });

  test.each([
    [3, { packed: null }],
    [40, { small: [1, 1] }],
    [40, { small: [1, 2, 9] }],
    [40, { marked: [0] }],
    [40, { heavy: 2 }],
    [40, { end: 6 }],
    [40, { end: 80 }],
    [40, { end: 7.5 }],
  ])("with cap %d, a memory with %j is refused though its checksum is right", (cap, damage) => {
    const scheduler = createTwoMachinesScheduler({ cap, epsilon: 0.5 });
    [100, 5, 0.1].forEach((size, id) => scheduler.add(id, size));
    const withMemory = (changes) => {
      const state = scheduler.save();
      const memory = { ...state.memory, ...changes };
      const { algorithm, options, jobs, departed } = state;
      const checksum = fingerprint([algorithm, options, jobs, departed, memory]);
      return { ...state, memory, checksum };
    };
    expect(twoMachines.restore(withMemory({})).jobCount).toBe(3);
    expect(() => twoMachines.restore(withMemory(damage))).toThrow(failure("INVALID_INPUT"));
  });
});
