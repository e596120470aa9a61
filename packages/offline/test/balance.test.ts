import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { verify } from "@evenkeel/core";
import { instances } from "../../../test/support/instances.js";
import { optimum } from "../../../test/support/optimum.js";
import { balance } from "../src/index.js";
import { draw, homesById, named, planted, refusal, shuffled } from "./samples.js";

const counts = (plan) => plan.groups.map((group) => group.length).sort((a, b) => b - a);

describe("known answers", () => {
  test.each([
    [[3, 3, 2, 2, 2], 2, 3, 6],
    [[6, 1, 1, 1, 1, 1, 1], 2, 6, 6],
    [[6, 1, 1, 1, 1, 1, 1], 2, 4, 8],
    [[4, 1, 1, 1, 1, 1, 1, 1, 1], 3, 4, 4],
    [[10, 15, 34, 23, 18, 13, 29, 25], 2, 4, 84],
    [Array.from({ length: 10 }, (_, i) => 1400 + 50 * i), 2, 5, 8150],
    [[], 3, 1, 0],
  ])("%j on %i machines with cap %i takes %i", (sizes, machines, cap, makespan) => {
    expect(balance(sizes, { machines, cap })).toMatchObject({ makespan, optimal: true });
  });

  test("zeros and equal jobs are spread by count", () => {
    expect(counts(balance([0, 0, 0, 0, 0, 0], { machines: 3 }))).toEqual([2, 2, 2]);
    expect(counts(balance([5, 5, 5, 5], { machines: 3 }))).toEqual([2, 1, 1]);
  });

  test("even counts differ by at most one, whatever the sizes", () => {
    const plan = balance(
      draw(206, (x) => 1 / (x + 0.001)),
      { machines: 4, cap: "even" },
    );
    expect(counts(plan)).toEqual([52, 52, 51, 51]);
  });

  test("spare machines stay empty", () => {
    expect(counts(balance([2, 1], { machines: 4 }))).toEqual([1, 1, 0, 0]);
  });

  test("groups hold the caller's own items", () => {
    const crates = [4, 3, 1].map((kilos) => ({ label: `crate of ${kilos}`, kilos }));
    const plan = balance(crates, { machines: 2, id: (c) => c.label, size: (c) => c.kilos });
    expect(plan.groups).toEqual([[crates[0]], [crates[1], crates[2]]]);
    expect(plan.groups[0][0]).toBe(crates[0]);
  });

  test("the bound gives its reason, and a search only when counting fails", () => {
    expect(balance(named([1, 9, 1]), { machines: 2 }).lowerBoundReason).toEqual({
      kind: "largest",
      id: "job 1",
    });
    expect(balance([8, 7, 6, 3], { machines: 2 })).toMatchObject({ lowerBound: 13, optimal: true });
    expect(balance([10, 7, 4, 4, 1], { machines: 2 }).lowerBoundReason).toEqual({ kind: "search" });
  });
});

describe("on any input", () => {
  test("a plan marked optimal is, and the default effort always marks a small one", () => {
    fc.assert(
      fc.property(instances({ jobs: 10 }), fc.boolean(), ({ sizes, machines, cap }, even) => {
        const options = { machines, cap: even ? "even" : cap };
        const best = optimum(sizes, machines, options.cap);
        expect(balance(sizes, options)).toMatchObject({ makespan: best, optimal: true });
        const fast = balance(sizes, { ...options, effort: "fast" });
        expect(fast.lowerBound).toBeLessThanOrEqual(best);
        expect(fast.makespan === best || !fast.optimal).toBe(true);
      }),
      { numRuns: 400 },
    );
  });

  test.each([
    ["fractions", (x) => x],
    ["a few bits apart", (x) => 1 + Number.EPSILON * Math.floor(9 * x)],
    ["at the edge of rounding", (x) => (x < 0.4 ? 1 : 1e-16 * x)],
    ["huge", (x) => 1e307 * x],
  ])("16 jobs are proved optimal: %s", (_, shape) => {
    for (let machines = 2; machines < 9; machines++) {
      expect(balance(draw(16, shape, machines), { machines }).optimal).toBe(true);
    }
    const sizes = draw(16, shape);
    expect(balance(sizes, { machines: 2 }).makespan).toBe(optimum(sizes, 2));
  });

  test("the plan is valid, leaves no machine empty, and ignores the order of the input", () => {
    const effort = fc.constantFrom("fast", "normal");
    fc.assert(
      fc.property(
        instances({ jobs: 40, machines: 12 }),
        fc.boolean(),
        effort,
        (instance, even, effort) => {
          const jobs = named(instance.sizes);
          const options = {
            machines: instance.machines,
            cap: even ? "even" : instance.cap,
            effort,
          };
          const plan = balance(jobs, options);
          expect(verify(plan, { jobs }).problems).toEqual([]);
          expect(new Set(plan.assignment).size).toBe(Math.min(jobs.length, plan.machines));
          expect(homesById(balance(shuffled(jobs, 3), options))).toEqual(homesById(plan));
        },
      ),
      { numRuns: 200 },
    );
  });

  test.each(["fast", "normal"])("sizes far apart in scale keep the cap at %s effort", (effort) => {
    for (let seed = 1; seed <= 60; seed++) {
      const sizes = draw(10 * seed, (x) => 10 ** Math.floor(300 * x - 150), seed);
      const machines = 2 + (seed % 3);
      const cap = seed % 2 ? "even" : Math.ceil(sizes.length / machines);
      expect(verify(balance(sizes, { machines, cap, effort })).problems).toEqual([]);
    }
    const sizes = [1e34, 1e34, 1e32, 1e32, 1e30, 1e16, 1e8, 1e4, 100, 1];
    expect(counts(balance(sizes, { machines: 2, cap: 5, effort }))).toEqual([5, 5]);
  });

  test.each([null, "even", 1001, 1200])("many jobs per machine keep cap %s", (cap) => {
    for (const shape of [
      (x) => 1000 + x,
      (x) => (1 - x) ** -0.5,
      (x) => Math.floor(3 * x),
      () => 7.3,
    ]) {
      const sizes = draw(7003, shape);
      const plan = balance(sizes, { machines: 7, cap });
      expect(verify(plan, { jobs: sizes }).problems).toEqual([]);
      expect(plan.makespan / plan.lowerBound).toBeLessThan(1.0001);
    }
  });
});

describe("the search", () => {
  test.each([1, 2 ** -1070, 2 ** 990])("comes near a planted optimum at scale %d", (scale) => {
    const sizes = planted(25, 3, 1000).map((size) => size * scale);
    const plan = balance(sizes, { machines: 25, cap: 3 });
    expect(plan.makespan / (1000 * scale)).toBeLessThanOrEqual(1.003);
  });

  test("levels thousands of machines with three jobs each", () => {
    const plan = balance(
      draw(6000, (x) => Math.ceil(1000 * x)),
      { machines: 2000, cap: 3 },
    );
    expect(plan.makespan / plan.lowerBound).toBeLessThan(1.001);
  });

  test("two giants share the spare slots of a tight cap", () => {
    const sizes = [1300, 1150, ...draw(99_550, (x) => (1 - x) ** -0.45)];
    const plan = balance(sizes, { machines: 100, cap: "even", effort: "fast" });
    const capped = balance(sizes, { machines: 100, cap: 996, effort: "fast" });
    expect(capped.makespan).toBeLessThanOrEqual(plan.makespan);
    expect(capped.makespan / capped.lowerBound).toBeLessThan(1.005);
  });

  test.each([
    ["quarters", (x) => Math.ceil(40 * x) / 4, 0.25],
    ["cents", (x) => Math.ceil(900 * x) / 100, 0.01],
  ])("stops early on %s", (_, shape, grain) => {
    const reports = [];
    const plan = balance(draw(150, shape), {
      machines: 17,
      effort: "high",
      onProgress: (p) => reports.push(p),
    });
    expect(plan.makespan - plan.lowerBound).toBeLessThan(grain);
    expect(reports.at(-2).done).toBeLessThan(0.02);
  });
});

describe("onProgress", () => {
  const sizes = draw(45, (x) => x);

  test("sees the makespan fall and the work rise, and changes nothing", () => {
    const reports = [];
    const plan = balance(sizes, { machines: 15, onProgress: (p) => void reports.push(p) });
    expect(reports.length).toBeGreaterThan(2);
    for (const [i, report] of reports.slice(1).entries()) {
      expect(report.makespan).toBeLessThanOrEqual(reports[i].makespan);
      expect(report.done).toBeGreaterThanOrEqual(reports[i].done);
    }
    expect(reports.at(-1)).toEqual({
      makespan: plan.makespan,
      lowerBound: plan.lowerBound,
      done: 1,
    });
    expect(plan.assignment).toEqual(balance(sizes, { machines: 15 }).assignment);
  });

  test.each([1, 2])("stops at call %i with the best plan so far", (last) => {
    const reports = [];
    const plan = balance(sizes, {
      machines: 15,
      effort: "high",
      onProgress: (p) => reports.push(p) < last,
    });
    expect(reports).toHaveLength(last);
    expect(plan.makespan).toBeLessThanOrEqual(reports.at(-1).makespan);
    expect(verify(plan, { jobs: sizes }).problems).toEqual([]);
  });
});

test.each([
  [[1, NaN], { machines: 2 }, "INVALID_SIZE", "NaN"],
  [[1e308, 1e308], { machines: 2 }, "TOTAL_OVERFLOW", "1e+308"],
  [[1], { machines: 0 }, "INVALID_OPTION", "machines"],
  [[1], undefined, "INVALID_OPTION", "options"],
  [[1, 1, 1], { machines: 1, cap: 2 }, "DOES_NOT_FIT", "use cap 3"],
  [[1], { machines: 1, effort: "max" }, "INVALID_OPTION", "fast, normal, high"],
  [[1], { machines: 1, onProgress: true }, "INVALID_OPTION", "onProgress"],
])("refuses %j with %j", (sizes, options, code, words) => {
  expect(() => balance(sizes, options)).toThrow(refusal(code, words));
});
