// What every scheduler promises, checked by a referee that shares no code with any of them.
import { EvenkeelError, restoreScheduler, verify } from "@evenkeel/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sizeLists } from "./support/instances.js";
import { refereed } from "./support/referee.js";
import { schedulerAlgorithms } from "./support/schedulers.js";

const VARIANTS = { epsilon: [0.5, 0.25, 0.1], migration: [0, 0.3, 2, 10] };

/** Each algorithm with its defaults, and with each value of the options that set its guarantee. */
const contestants = schedulerAlgorithms.flatMap((algorithm) => {
  const option = ["epsilon", "migration"].find((name) => algorithm.options.includes(name));
  const extras = [{}, ...(VARIANTS[option] ?? []).map((value) => ({ [option]: value }))];
  return extras.map((extra) => [`${algorithm.name} ${JSON.stringify(extra)}`, algorithm, extra]);
});

/** Options at which the algorithm applies, and a stream that fits them, often exactly. */
function streams(algorithm, extra, longest, caps = [1, 2, 3, 4, 5, null]) {
  const shapes = [1, 2, 3, 4]
    .flatMap((machines) => caps.map((cap) => ({ machines, cap, ...extra })))
    .filter((shape) => algorithm.applies({ ...shape, maxSize: 1 }));
  return fc.tuple(fc.constantFrom(...shapes), sizeLists(longest)).map(([shape, all]) => {
    const sizes = all.slice(0, shape.machines * (shape.cap ?? Infinity));
    return { options: { ...shape, maxSize: Math.max(1e-9, ...sizes) }, sizes };
  });
}

/** Plays the sizes. A pick turns an arrival into the removal or the resize of an earlier job. */
function* events(sizes, picks) {
  const live = [];
  for (const [id, size] of sizes.entries()) {
    const pick = live.length > 0 ? (picks[id] ?? -1) : -1;
    if (pick < 0) yield (target) => target.add(id, size);
    else if (pick % 2 === 0) yield (target) => target.resize(live[pick % live.length], size);
    else yield (target) => target.remove(live[pick % live.length]);
    if (pick < 0) live.push(id);
    else if (pick % 2 === 1) live.splice(pick % live.length, 1);
  }
}

const pickLists = (algorithm, length) =>
  algorithm.departures
    ? fc.array(fc.integer({ min: -100, max: 60 }), { minLength: length, maxLength: length })
    : fc.constant([]);

const throughJson = (scheduler) => JSON.parse(JSON.stringify(scheduler.save()));

function codeOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof EvenkeelError) return error.code;
    throw error;
  }
  return "accepted";
}

describe.each(contestants)("%s", (_, algorithm, extra) => {
  test("keeps its cap, net moves, budget and ratio after every arrival", () => {
    const property = fc.property(streams(algorithm, extra, 10), ({ options, sizes }) => {
      const scheduler = algorithm.create(options);
      const referee = refereed(scheduler);
      sizes.forEach((size, id) => referee.add(id, size));
      const plan = scheduler.plan();
      expect(verify(plan, { jobs: sizes }).problems).toEqual([]);
      expect(plan.makespan).toBe(scheduler.makespan);
      expect(plan.lowerBound).toBeGreaterThanOrEqual(scheduler.lowerBound);
    });
    fc.assert(property, { numRuns: 150 });
  });

  test("keeps them with departures too, or refuses departures by name", () => {
    const scenarios = [streams(algorithm, extra, 14), pickLists(algorithm, 14)];
    const property = fc.property(...scenarios, ({ options, sizes }, picks) => {
      const scheduler = algorithm.create(options);
      if (algorithm.departures) {
        const referee = refereed(scheduler);
        for (const event of events(sizes, picks)) event(referee);
      } else {
        scheduler.add("a", 0);
        expect(() => scheduler.remove("a")).toThrow(/cascade/);
        expect(codeOf(() => scheduler.resize("a", 1))).toBe("NOT_APPLICABLE");
      }
    });
    fc.assert(property, { numRuns: algorithm.departures ? 100 : 3 });
  });

  test("goes on identically when it is saved and restored before every event", () => {
    const long = streams(algorithm, extra, 60, [2, 3, 6, 40, 60, null]);
    const property = fc.property(long, pickLists(algorithm, 60), ({ options, sizes }, picks) => {
      const unbroken = algorithm.create(options);
      let resumed = algorithm.create(options);
      for (const event of events(sizes, picks)) {
        resumed = restoreScheduler(throughJson(resumed), schedulerAlgorithms);
        expect(event(resumed)).toEqual(event(unbroken));
        expect(resumed.lowerBound).toBe(unbroken.lowerBound);
      }
      expect(resumed.guarantee).toEqual(unbroken.guarantee);
      expect(resumed.save()).toEqual(unbroken.save());
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("is unchanged by a refusal", () => {
    const property = fc.property(streams(algorithm, extra, 10), ({ options, sizes }) => {
      const scheduler = algorithm.create(options);
      const untouched = algorithm.create(options);
      for (const [id, size] of sizes.entries()) {
        expect(scheduler.add(id, size)).toEqual(untouched.add(id, size));
        for (const bad of [NaN, Infinity, -1, "3", undefined]) {
          expect(codeOf(() => scheduler.add("new", bad))).toBe("INVALID_SIZE");
        }
        expect(codeOf(() => scheduler.add(id, size))).toBe("DUPLICATE_ID");
        expect(codeOf(() => scheduler.add(null, size))).toBe("INVALID_ID");
        expect(codeOf(() => scheduler.remove("new"))).toMatch(/UNKNOWN_ID|NOT_APPLICABLE/);
        expect(codeOf(() => scheduler.resize(id, -1))).toMatch(/INVALID_SIZE|NOT_APPLICABLE/);
      }
      if (sizes.length === options.machines * options.cap && options.cap !== null) {
        expect(codeOf(() => scheduler.add("new", 0))).toBe("DOES_NOT_FIT");
      }
      expect(scheduler.save()).toEqual(untouched.save());
    });
    fc.assert(property, { numRuns: 25 });
  });

  test("takes the largest and the smallest doubles, and refuses a total that overflows", () => {
    const scheduler = algorithm.create({ machines: 2, cap: 2, maxSize: 1.7e308, ...extra });
    const referee = refereed(scheduler);
    referee.add("dust", Number.MIN_VALUE);
    referee.add("huge", 1.7e308);
    expect(codeOf(() => scheduler.add("too much", 1e308))).toBe("TOTAL_OVERFLOW");
    referee.add("one", 1);
    expect(algorithm.restore(throughJson(scheduler)).loads).toEqual(scheduler.loads);
  });
});

describe.each(schedulerAlgorithms)("$name", (algorithm) => {
  const options = { machines: 2, cap: 2, maxSize: 1 };

  test.each([
    { apart: (job) => job.service },
    { maxLoad: 5 },
    { objective: "mean" },
    { machines: [{ speed: 2 }, {}] },
  ])("refuses the rule in %o", (rule) => {
    const create = () => algorithm.create({ ...options, ...rule });
    expect(codeOf(create)).toBe("NOT_APPLICABLE");
    expect(create).toThrow(/takes no rules.*rebalance/);
  });

  test("never ignores a placement to start from", () => {
    const from = { machines: 2, ids: ["a"], sizes: [1], assignment: [1] };
    const create = () => algorithm.create({ ...options, from });
    if (algorithm.name === "cascade") expect(create().machineOf("a")).toBe(1);
    else expect(create).toThrow(/use cascade/);
  });
});
