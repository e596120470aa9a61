import { lowerBound, verify } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defaultSolver, prove } from "../src/index.js";
import { liar, refusal, sum } from "./brute-force.js";
import { extremes } from "./optimum.js";

const SCALES = {
  whole: (size) => size,
  tenths: (size) => size / 10,
  thirds: (size) => size / 3,
  "huge and whole": (size, job) => size * 1e12 + job,
  "past 2^53": (size, job) => size * 2 ** 53 + 64 * job,
  "near the largest number": (size) => size * 1e305,
  tiny: (size) => size * 1e-250,
  "far apart": (size, job) => size * (job % 5 ? 1 : 1e-40),
};

const listOf = (each, length) => fc.array(each, { minLength: length, maxLength: length });

const someSize = fc.oneof({ arbitrary: fc.integer({ min: 10, max: 40 }), weight: 9 }, fc.nat(2));

const plain = (scale) =>
  fc.record({
    sizes: fc.array(someSize, { minLength: 5, maxLength: 7 }).map((list) => list.map(scale)),
    machines: fc.integer({ min: 2, max: 4 }),
    cap: fc.constantFrom(null, 2, 3, "even"),
  });

/** Proves the worst plan of each setting, and counts how often that gains over counting. */
function hold(settings, options, numRuns) {
  const seen = { plans: 0, certified: 0, improved: 0, reached: 0, optimal: 0 };
  fc.assert(
    fc.property(settings, (setting) => {
      const { best, worst } = extremes(setting) ?? {};
      if (best === undefined) return;
      const plan = prove(worst, { effort: "fast", ...options });
      expect(verify(plan).problems).toEqual([]);
      expect(verify(JSON.parse(JSON.stringify(plan))).bound.value).toBe(plan.lowerBound);
      expect(plan.lowerBound).toBeLessThanOrEqual(best.makespan);
      expect(plan.makespan).toBeLessThanOrEqual(worst.makespan);
      if (plan.optimal) expect(plan.makespan).toBe(best.makespan);
      seen.plans++;
      seen.certified += Number(plan.lowerBoundReason.kind === "weights");
      seen.improved += Number(plan.makespan < worst.makespan);
      seen.reached += Number(plan.makespan <= best.makespan * (1 + 1e-12));
      seen.optimal += Number(plan.optimal);
    }),
    { numRuns },
  );
  return seen;
}

describe("the bound is never above the optimum", () => {
  test.each(Object.keys(SCALES))("with sizes that are %s", (name) => {
    const seen = hold(plain(SCALES[name]), {}, 50);
    expect(seen.certified).toBeGreaterThan(0);
    expect(seen.reached).toBeGreaterThan(0.9 * seen.plans);
    if (name.includes("whole")) expect(seen.optimal).toBeGreaterThan(0.8 * seen.plans);
  });

  /** Gives the default solver's answers with some of their values halved. */
  function halfTrue() {
    const random = seededRandom(1);
    const spoil = (value) => (random() < 0.2 ? value / 2 : value);
    return {
      solve(program, limits) {
        const answer = defaultSolver.solve(program, limits);
        return { ...answer, values: answer.values?.map(spoil) };
      },
    };
  }

  test.each([
    ["is the caller's own", { solve: defaultSolver.solve }, 1, 15],
    ["tells half the truth", halfTrue(), 1, 0],
    ["makes up solutions", liar(), 0, 0],
    ["calls everything infeasible", { solve: () => ({ status: "infeasible" }) }, 0, 0],
    ["throws", { solve: () => JSON.parse("") }, 0, 0],
  ])("with a solver that %s", (_, solver, certified, improved) => {
    const seen = hold(fc.oneof(plain(SCALES.whole), plain(SCALES.tenths)), { solver }, 40);
    expect(seen.certified).toBeGreaterThanOrEqual(certified);
    expect(seen.improved).toBeGreaterThanOrEqual(improved);
  });

  const keys = listOf(fc.constantFrom(null, null, "a", "b", "c"), 6);
  const three = (each) => listOf(each, 3);
  const withRules = (rules) => fc.record({ rules: fc.record(rules) });
  const RULES = {
    speeds: fc.record({ speeds: three(fc.constantFrom(1, 1.5, 3)) }),
    "machines' sizes": withRules({ machines: three(fc.record({ size: fc.constantFrom(70, 99) })) }),
    "machines' caps": withRules({ machines: three(fc.record({ cap: fc.constantFrom(1, 2, 4) })) }),
    together: withRules({ together: keys }),
    mean: withRules({ objective: fc.constant("mean") }),
    apart: withRules({ apart: keys }),
    spread: withRules({ spread: keys.map((list) => [list]) }),
    on: withRules({ on: listOf(fc.constantFrom(null, null, [0], [1, 2]), 6) }),
    limits: withRules({
      limits: fc.constant({ memory: 6 }),
      uses: fc.record({ memory: listOf(fc.nat(4), 6) }),
    }),
  };

  test.each(Object.keys(RULES))("under %s", (name) => {
    const settings = fc
      .tuple(
        listOf(fc.integer({ min: 1, max: 40 }), 6),
        fc.constantFrom(SCALES.whole, SCALES.tenths),
        fc.constantFrom(null, ...(name === "machines' caps" ? [] : [3, "even"])),
        RULES[name],
      )
      .map(([sizes, scale, cap, rest]) => ({
        sizes: sizes.map(scale),
        machines: name === "mean" ? 4 : 3,
        cap,
        ...rest,
      }));
    const seen = hold(settings, {}, 30);
    expect(seen.certified).toBeGreaterThan(0);
    const repacked = !["apart", "spread", "on", "limits"].includes(name);
    if (repacked) expect(seen.reached).toBeGreaterThan(0.7 * seen.plans);
  });
});

test("the fewest machines are found, and their bound is never above them", () => {
  const seen = { certified: 0, closed: 0, plans: 0 };
  const sizes = fc.array(fc.integer({ min: 5, max: 30 }), { minLength: 2, maxLength: 6 });
  const scales = fc.constantFrom(SCALES.whole, SCALES.tenths, (size) => size * 1e14);
  fc.assert(
    fc.property(sizes, scales, fc.constantFrom(null, 2, "even"), (list, scale, cap) => {
      const setting = { sizes: list.map(scale), cap, rules: { maxLoad: scale(40) } };
      const ids = list.map((_, job) => job);
      const fewest = 1 + ids.findIndex((at) => extremes({ ...setting, machines: at + 1 }));
      const alone = { ...setting, ids, assignment: ids, machines: ids.length };
      const plan = prove({ ...alone, machinesLowerBound: 1 }, { effort: "fast" });
      expect(verify(plan).problems).toEqual([]);
      expect(plan.groups).toHaveLength(plan.machines);
      expect(plan.machinesLowerBound).toBeLessThanOrEqual(fewest);
      const { best } = extremes({ ...setting, machines: plan.machines });
      expect(plan.lowerBound).toBeLessThanOrEqual(best.makespan);
      seen.plans++;
      seen.certified += Number(plan.machinesCertificate !== undefined);
      seen.closed += Number(plan.machines === plan.machinesLowerBound);
    }),
    { numRuns: 50 },
  );
  expect(seen.certified).toBeGreaterThan(25);
  expect(seen.closed).toBeGreaterThan(0.9 * seen.plans);
});

/** The jobs are dealt in turn, which is a poor plan. */
function dealt(sizes, machines, rest = {}) {
  const ids = sizes.map((_, job) => `j${job}`);
  return { machines, ids, sizes, assignment: sizes.map((_, job) => job % machines), ...rest };
}

function drawn(count, low, high, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => low + Math.floor(random() * (high - low)));
}

test("machines that three jobs fill to the brim are found", () => {
  const pairs = drawn(40, 260, 370, 3);
  const sizes = pairs.flatMap((size, at) => (at % 2 ? [size, 1000 - size - pairs[at - 1]] : size));
  const rules = { maxLoad: 1000 };
  const plan = prove(dealt(sizes, 60, { rules, machinesLowerBound: 20 }));
  expect(plan.loads).toEqual(new Array(20).fill(1000));
  expect(plan.optimal).toBe(true);
});

test("decimals are proved to the last digit", () => {
  const sizes = drawn(40, 1e6, 9e6).map((size) => size / 1e6);
  const plan = prove(dealt(sizes, 20));
  expect(plan).toMatchObject({ optimal: true, lowerBoundReason: { kind: "weights" } });
});

test("thousands of distinct sizes are grouped, and the bound comes close to the optimum", () => {
  const sizes = drawn(3000, 0, 1e6).map((size) => 1e6 + Math.floor(Math.sqrt(size) * 1e3));
  const rising = sizes.slice().sort((a, b) => a - b);
  const assignment = rising.map((_, job) => Math.min(job, 2999 - job));
  const paired = dealt(rising, 1500, { assignment, cap: 2 });
  const plan = prove(paired, { effort: "fast" });
  const counted = lowerBound(sizes, { machines: 1500, cap: 2 }).value;
  expect(verify(plan).problems).toEqual([]);
  expect(plan.makespan - plan.lowerBound).toBeLessThan((plan.makespan - counted) / 2);
});

test("a hundred thousand specks of dust do not hide what the large jobs prove", () => {
  const given = dealt([5, 3, 5, 2.5, 3, ...new Array(100_000).fill(1e-9)], 2);
  const plan = prove(given, { effort: "fast" });
  expect(plan.lowerBound).toBe(10);
  expect(plan.assignment).toEqual(given.assignment);
  const even = dealt(drawn(1000, 1, 1000), 2);
  expect(prove(even).lowerBound).toBe(verify(even).bound.value);
});

test("a bound that comes with no reason is not taken on trust", () => {
  expect(prove({ ...dealt([2, 1, 2, 1], 2), lowerBound: 4 })).toMatchObject({
    lowerBound: 3,
    makespan: 3,
  });
});

test("hundreds of different speeds are grouped too", () => {
  const speeds = drawn(200, 1000, 1100).map((speed) => speed / 1000);
  const given = dealt(drawn(300, 90, 100), 200, { speeds });
  const plan = prove(given, { effort: "fast" });
  expect(verify(plan).problems).toEqual([]);
  expect(plan.lowerBound).toBeGreaterThan(verify(given).bound.value);
});

test("a new placement is level behind its makespan, and leaves no machine empty", () => {
  const plan = prove(dealt([500, ...drawn(40, 10, 40)], 11));
  expect(plan.makespan).toBe(500);
  const others = plan.loads.filter((load) => load < 500);
  expect(Math.max(...others) - Math.min(...others)).toBeLessThanOrEqual(2);
  const piled = dealt([5, 4, 0, 0], 4, { assignment: [0, 0, 0, 0] });
  expect(prove(piled).groups.map(({ length }) => length)).toEqual([1, 1, 1, 1]);
});

test("thousands of machines reach the bound, and are levelled too", () => {
  const plan = prove(dealt(drawn(8000, 50, 150), 3000));
  expect(plan.optimal).toBe(true);
  expect(Math.min(...plan.loads)).toBeGreaterThan(0.9 * plan.makespan);
});

test("jobs with ids get one plan in any order", () => {
  const together = drawn(40, 0, 150);
  const given = dealt(drawn(40, 10, 20), 13, { assignment: together.map((key) => key % 13) });
  const back = (list) => list.slice().reverse();
  const plan = prove({ ...given, rules: { together } });
  const other = prove({
    ...given,
    ids: back(given.ids),
    sizes: back(given.sizes),
    assignment: back(given.assignment),
    rules: { together: back(together) },
  });
  expect(plan.assignment).not.toEqual(given.assignment);
  expect(back(other.assignment)).toEqual(plan.assignment);
  expect(other.lowerBoundReason).toEqual(plan.lowerBoundReason);
});

const poor = dealt([5, 3, 5, 2, 3], 2);

test("the caller's items follow their jobs, and the given plan stays as it was", () => {
  const items = poor.ids.map((name, job) => ({ name, minutes: poor.sizes[job] }));
  const groups = [0, 1].map((machine) => items.filter((_, job) => job % 2 === machine));
  const given = { ...poor, groups };
  const before = structuredClone(given);
  const plan = prove(given);
  expect(plan).toMatchObject({ makespan: 10, lowerBound: 10, optimal: true });
  expect(plan.groups.map((held) => sum(held.map(({ minutes }) => minutes)))).toEqual(plan.loads);
  for (const [job, item] of items.entries())
    expect(plan.groups[plan.assignment[job]]).toContain(item);
  expect(given).toEqual(before);
  expect(prove(plan)).toEqual(plan);
});

test.each([
  ["is told so", {}, { improve: false }],
  ["has moves", { moves: [] }, {}],
  ["has classes", { classCap: 5 }, {}],
])("a plan that %s keeps its placement, and gains the bound", (_, fields, options) => {
  expect(prove({ ...poor, ...fields }, options)).toMatchObject({
    ...poor,
    ...fields,
    lowerBound: 10,
    optimal: false,
  });
});

test("a plan whose categories are off is never optimal", () => {
  const rules = { spread: [["a", null, "a", null, null]] };
  const plan = prove({ ...poor, assignment: [0, 1, 0, 1, 1], rules });
  expect(plan).toMatchObject({ makespan: 10, lowerBound: 10, optimal: false, unspread: ["a"] });
});

test("progress rises to 1, and returning false stops the search", () => {
  const given = dealt(drawn(90, 300, 900), 30);
  const heard = [];
  const plan = prove(given, { effort: "fast", onProgress: (progress) => heard.push(progress) });
  const shares = heard.map(({ done }) => done);
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.slice().sort((a, b) => a - b));
  expect(heard.at(-1)).toEqual({ makespan: plan.makespan, lowerBound: plan.lowerBound, done: 1 });
  let calls = 0;
  const stopped = prove(given, { effort: "high", onProgress: () => ++calls < 0 });
  expect(calls).toBe(1);
  expect(stopped.assignment).toEqual(given.assignment);
});

test("a plan with no jobs is optimal", () => {
  expect(prove(dealt([], 2))).toMatchObject({ makespan: 0, optimal: true });
});

test.each([
  [poor, { effort: "most" }, "INVALID_OPTION", "effort"],
  [poor, { onProgress: 1 }, "INVALID_OPTION", "onProgress"],
  [poor, { improve: "no" }, "INVALID_OPTION", "improve"],
  [poor, { solver: {} }, "INVALID_OPTION", "solver"],
  [{ ...poor, cap: 2 }, {}, "INVALID_INPUT", "but the cap is 2"],
  [undefined, {}, "INVALID_INPUT", "a plan needs ids"],
])("misuse is refused: %#", (plan, options, code, text) => {
  expect(() => prove(plan, options)).toThrow(refusal(code, text));
});
