import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCertificate, enumerateConfigurations, solvePacking } from "../src/index.js";
import { isFeasible, isWithin, jobsOf, liar, packingProblems, sizesOf } from "./brute-force.js";

function expectPacking(problem, { configurations }) {
  expect(configurations).toHaveLength(problem.machines);
  expect(configurations.flat().sort((a, b) => a - b)).toEqual(jobsOf(problem.classes));
  expect(configurations.every((jobs) => isWithin(jobs, sizesOf(problem), problem))).toBe(true);
}

/** How often each status came, after checking that none was wrong. */
function statusesWith(options) {
  const seen = { solved: 0, infeasible: 0, "gave-up": 0 };
  fc.assert(
    fc.property(packingProblems, (problem) => {
      const result = solvePacking(problem, options);
      seen[result.status]++;
      if (result.status === "solved") expectPacking(problem, result);
      if (result.status === "infeasible") expect(isFeasible(problem)).toBe(false);
      if (result.certificate) expect(checkCertificate(problem, result.certificate)).toBe(true);
    }),
    { numRuns: 800 },
  );
  return seen;
}

test("the program alone agrees with brute force, and never gives up on a small problem", () => {
  const seen = statusesWith({});
  expect(seen["gave-up"]).toBe(0);
  expect(Math.min(seen.solved, seen.infeasible)).toBeGreaterThan(150);
});

test("with only a choice of configurations it may give up, but is never wrong", () => {
  expect(statusesWith({ maxConfigurations: 1 }).solved).toBeGreaterThan(150);
});

test("a solver's false solutions become giving up", () => {
  expect(statusesWith({ solver: liar() })["gave-up"]).toBeGreaterThan(150);
});

test("what misses by less than a unit is infeasible without a certificate", () => {
  const classes = [0.6004, 0.6004, 0.4004, 0].map((size) => ({ size, count: 1 }));
  const problem = { classes, machines: 2, capacity: 1 };
  expect(solvePacking(problem)).toEqual({ status: "infeasible", certificate: null });
});

test("the number of jobs does not matter", () => {
  const classes = [3, 2].map((size) => ({ size, count: 30_000 }));
  const problem = { classes, machines: 25_000, cap: 3, capacity: 6 };
  expectPacking(problem, solvePacking(problem));
  expect(solvePacking({ ...problem, machines: 24_999 }).status).toBe("infeasible");
});

test.each([1, 0.1])("forty classes in units of %d are packed within 2% of the average", (unit) => {
  const classes = Array.from({ length: 40 }, (_, i) => ({ size: (60 + 3 * i) * unit, count: 15 }));
  const problem = { classes, machines: 100, cap: 6, capacity: 725 * unit };
  expect(
    enumerateConfigurations(problem, { maximal: true, maxConfigurations: 2000 }).complete,
  ).toBe(false);
  expectPacking(problem, solvePacking(problem));
});

test.each([
  [[{ size: 1, count: 1000 }], 10],
  [
    [
      { size: 50, count: 1000 },
      { size: 0, count: 1 },
    ],
    500,
  ],
])("%j is within the limit of 100 jobs on a machine", (classes, machines) => {
  expect(solvePacking({ classes, machines, capacity: 100 }).status).toBe("solved");
});
