import fc from "fast-check";
import { expect, test } from "vitest";
import { solveMinChange } from "../src/index.js";
import { box, fits, isWithin, liar, refusal, sum } from "./brute-force.js";

const index = fc.nat(3);
const problems = fc.record({
  sizes: fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 4 }),
  configurations: fc.array(fc.array(index, { maxLength: 3 }), { minLength: 1, maxLength: 4 }),
  arriving: fc.array(index, { maxLength: 2 }),
  capacity: fc.integer({ min: 8, max: 14 }),
  cap: fc.constantFrom(3, 4, null),
});

function fewestOpened(problem) {
  const { sizes, configurations, arriving } = problem;
  const enough = box(configurations.map(() => 1)).filter((open) => {
    const jobs = [...arriving, ...configurations.filter((_, i) => open[i]).flat()];
    return fits(jobs, sizes, sum(open), problem);
  });
  return Math.min(...enough.map(sum));
}

function expectSound(problem, { configurations, changed }) {
  const before = problem.configurations;
  expect(configurations.flat().sort()).toEqual([...before.flat(), ...problem.arriving].sort());
  configurations.forEach((jobs, i) => {
    if (changed.includes(i)) expect(isWithin(jobs, problem.sizes, problem)).toBe(true);
    else expect(jobs.toSorted()).toEqual(before[i].toSorted());
  });
}

test("it changes as few machines as brute force, or is rightly infeasible", () => {
  const seen = new Set();
  fc.assert(
    fc.property(problems, (problem) => {
      const result = solveMinChange(problem);
      const fewest = fewestOpened(problem);
      seen.add(fewest);
      if (fewest === Infinity) {
        expect(result).toEqual({ status: "infeasible" });
        return;
      }
      expectSound(problem, result);
      expect(result).toMatchObject({ changed: { length: fewest }, optimal: true });
    }),
    { numRuns: 800 },
  );
  expect([...seen]).toEqual(expect.arrayContaining([0, 1, 2, Infinity]));
});

test.each([
  ["a choice of configurations", { maxConfigurations: 1 }],
  ["the first solution", { firstSolution: true }],
  ["a solver that lies", { solver: liar() }],
])("with %s it is never wrong", (_, options) => {
  let solved = 0;
  fc.assert(
    fc.property(problems, (problem) => {
      const result = solveMinChange(problem, options);
      if (result.status === "infeasible") expect(fewestOpened(problem)).toBe(Infinity);
      if (result.status !== "solved") return;
      solved++;
      expectSound(problem, result);
    }),
    { numRuns: 400 },
  );
  expect(solved).toBeGreaterThan(0);
});

test("of ten thousand machines it opens two", () => {
  const configurations = Array.from({ length: 10_000 }, () => [0, 1]);
  const problem = { sizes: [3, 2], configurations, arriving: [1], capacity: 6, cap: 3 };
  const result = solveMinChange(problem);
  expectSound(problem, result);
  expect(result.changed.map((i) => result.configurations[i]).sort()).toEqual([
    [0, 0],
    [1, 1, 1],
  ]);
});

test.each([
  [{ arriving: [2] }, "the class of a job"],
  [{ arriving: 1 }, "arriving"],
  [{ configurations: [] }, "machines"],
  [{ sizes: [3, NaN] }, "the size of class 1"],
])("%j is refused", (change, text) => {
  const problem = { sizes: [3, 2], configurations: [[0]], arriving: [1], capacity: 6, ...change };
  expect(() => solveMinChange(problem)).toThrow(refusal("INVALID_OPTION", text));
});
