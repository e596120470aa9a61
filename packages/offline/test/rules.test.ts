import { describe, expect, test } from "vitest";
import { lowerBound, verify } from "@evenkeel/core";
import { accessors } from "../../../test/support/rules.js";
import { balance, balanceTwoMachines, solveExactly } from "../src/index.js";
import { named, refusal } from "./samples.js";

/** Jobs a, b, c… of these sizes, with a list of values for each rule. */
function problem(sizes, values, options) {
  const jobs = sizes.map((size, at) => ({
    id: "abcdefgh"[at],
    size,
    ...Object.fromEntries(Object.entries(values).map(([rule, list]) => [rule, list[at]])),
  }));
  return [jobs, { machines: 2, ...accessors(Object.keys(values)), ...options }];
}

const falling = (plan) => plan.loads.toSorted((a, b) => b - a);
const memory = (...amounts) => amounts.map((amount) => ({ memory: amount }));
const racks = (...zones) => zones.map((zone) => ({ zone }));

describe("each rule changes the answer, and a plan that ignores it fails verify", () => {
  const sizes = [8, 7, 3, 2];
  test.each([
    ["together", { together: ["x", "x"] }, {}, [15, 5], "must be together"],
    ["apart", { apart: ["x", "", null, "x"] }, {}, [11, 9], "must be apart"],
    ["on", { on: [0, undefined, undefined, [1]] }, {}, [11, 9], "may only be on"],
    ["limits", { uses: memory(4, 1, 1, 4) }, { limits: { memory: 5 } }, [11, 9], "its limit is 5"],
    ["own caps", {}, { machines: [{ cap: 1 }, {}] }, [12, 8], "the cap is 1"],
    ["sizes", {}, { machines: [{ size: 5 }, { size: 15 }] }, [1, 1], "its size allows 1"],
    ["speeds", {}, { machines: [{ speed: 3 }, {}], maxLoad: 6 }, [5, 5], "maxLoad is 6"],
  ])("%s", (_, values, more, loads, words) => {
    const [jobs, options] = problem(sizes, values, more);
    const plan = balance(jobs, options);
    expect([falling(plan), plan.optimal]).toEqual([loads, true]);
    const { machines, ids, speeds, rules } = JSON.parse(JSON.stringify(plan));
    const ignoring = { machines, ids, sizes, speeds, rules, assignment: [0, 1, 1, 0] };
    expect(verify(ignoring).problems.join()).toContain(words);
  });

  test("zones: copies go to different racks before different machines of one", () => {
    const [jobs, options] = problem(
      [5, 5, 9],
      { apart: [1, 1], on: [null, null, 2] },
      { machines: racks("n", "n", "s") },
    );
    const plan = balance(jobs, options);
    expect(plan.makespan).toBe(14);
    const broken = { ...plan, assignment: [0, 1, 2], loads: [5, 5, 9] };
    expect(verify(broken).problems.join()).toContain('zone "n" has 2 and zone "s" has 0');
  });

  test("spread comes before the loads, and only warns where it cannot be kept", () => {
    const spread = ["keeper", "back", "back", "keeper"];
    const plan = balance(...problem(sizes, { spread }));
    expect([falling(plan), plan.unspread]).toEqual([[11, 9], undefined]);
    const off = balance(...problem(sizes, { spread, together: [null, 1, 1] }));
    expect(off).toMatchObject({ optimal: false, unspread: expect.arrayContaining(["back"]) });
    expect(verify(off)).toMatchObject({ valid: true, warnings: [expect.stringContaining("back")] });
  });
});

describe("objectives", () => {
  test("level is the default, and evens out the machines behind the heaviest", () => {
    expect(falling(balance([40, 9, 9, 6, 6, 6], { machines: 3 }))).toEqual([40, 18, 18]);
  });

  test("mean does not give the short team the best players", () => {
    const ratings = [90, 80, 70, 50, 30];
    const plan = balance(ratings, { machines: 2, objective: "mean" });
    expect(falling(plan)).toEqual([65, 190 / 3]);
    expect(plan.rules).toEqual({ objective: "mean" });
    const stacked = { machines: 2, ids: plan.ids, sizes: ratings, rules: plan.rules };
    expect(verify({ ...stacked, assignment: [0, 1, 1, 1, 1] }).problems.join()).toContain("even");
  });

  test("a field named like a rule is no rule", () => {
    const jobs = named([2, 2, 4]).map((job) => ({ ...job, apart: 1, together: 1, on: 0 }));
    expect(balance(jobs, { machines: 2 })).not.toHaveProperty("rules");
  });
});

describe("bounds", () => {
  test.each([
    [[9, 9, 1], {}, { machines: [{ speed: 2 }, {}, {}, {}] }, 6, "fastest"],
    [[4, 4, 4, 1], { on: [[0, 1], [0, 1], 0] }, { machines: 4 }, 6, "confined"],
    [[4, 3, 1], { together: [1, 1] }, {}, 7, "together"],
  ])("%j %j", (sizes, values, more, value, kind) => {
    expect(lowerBound(...problem(sizes, values, more))).toMatchObject({ value, reason: { kind } });
  });
});

describe("bad input names its cause and a way out", () => {
  const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [at, 1]));
  test.each([
    [{}, { machines: [{ name: "old", speed: 0 }] }, "INVALID_OPTION", 'speed of machine "old"'],
    [{}, { machines: [{ speed: 1, size: 9 }] }, "INVALID_OPTION", "none a speed"],
    [{}, { machines: [{ cap: 2 }, {}], cap: "even" }, "INVALID_OPTION", '"even"'],
    [{}, { machines: [{ name: "x" }, { name: "x" }] }, "INVALID_OPTION", 'named "x"'],
    [{}, { machines: 4, objective: "mean" }, "INVALID_OPTION", "fewer machines"],
    [{}, { machines: [{ speed: 2 }], objective: "mean" }, "INVALID_OPTION", "no speeds"],
    [{}, { apart: "service" }, "INVALID_OPTION", "a function"],
    [{}, { limits: { memory: 4 } }, "INVALID_OPTION", "needs uses"],
    [{ uses: memory(1) }, { limits: { memory: -1 } }, "INVALID_OPTION", 'limit on "memory"'],
    [{ uses: memory(1, NaN) }, {}, "INVALID_OPTION", '"memory" of job "b"'],
    [{ on: [null, "nowhere"] }, {}, "INVALID_OPTION", 'job "b" must be on "nowhere"'],
    [{ uses: [many(65)] }, {}, "LIMIT_EXCEEDED", "64 resources"],
    [{ spread: [Object.keys(many(17))] }, {}, "LIMIT_EXCEEDED", "16 kinds"],
    [
      { uses: memory(1, 9) },
      { limits: { memory: 8 } },
      "DOES_NOT_FIT",
      'job "b" can go to no machine: that would use 9 of "memory"',
    ],
    [{ together: [1, 1], apart: [2, 2] }, {}, "DOES_NOT_FIT", "together as 1"],
    [{ together: [1, 1], on: [0, 1] }, {}, "DOES_NOT_FIT", "may be on no machine"],
    [
      { apart: ["db", "db", "db"] },
      {},
      "DOES_NOT_FIT",
      '3 jobs of "db" must be apart, but there are 2',
    ],
    [{ apart: [1, 1], on: [0, 0] }, {}, "DOES_NOT_FIT", "must be on machine 0"],
    [{}, { maxLoad: 6 }, "DOES_NOT_FIT", "at least 7"],
  ])("%j %j", (values, more, code, words) => {
    expect(() => balance(...problem([5, 4, 3], values, more))).toThrow(refusal(code, words));
  });

  test("a search that gives up does not claim that there is no plan", () => {
    // Every use is even and every limit odd, which no count sees.
    const jobs = named(Array.from({ length: 45 }, (_, at) => at + 1));
    const options = {
      machines: 2,
      limits: { memory: 1035 },
      uses: (job) => ({ memory: 2 * job.size }),
    };
    expect(() => balance(jobs, options)).toThrow(refusal("NO_PLAN_FOUND", '"memory"'));
  });

  test.each([solveExactly, balanceTwoMachines])("%o refuses rules", (solve) => {
    const options = { machines: 2, epsilon: 0.1, apart: () => 1 };
    expect(() => solve([1, 2], options)).toThrow(refusal("NOT_APPLICABLE", "apart"));
  });
});
