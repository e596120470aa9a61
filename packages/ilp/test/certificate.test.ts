import fc from "fast-check";
import { expect, test } from "vitest";
import { checkCertificate, defaultSolver, findCertificate } from "../src/index.js";
import { isFeasible, liar, packingProblems, refusal } from "./brute-force.js";

const classes = [
  { size: 2, count: 1 },
  { size: 5, count: 2 },
  { size: 3, count: 2 },
];

test("it proves what the average cannot: 5 5 3 3 2 need more than 9 on two machines", () => {
  const problem = { classes, machines: 2, cap: 3, capacity: 9 };
  const { certificate } = findCertificate(problem);
  expect(checkCertificate(problem, certificate)).toBe(true);
  expect(checkCertificate({ ...problem, capacity: 10 }, certificate)).toBe(false);
  expect(findCertificate({ ...problem, capacity: 10 })).toEqual({ status: "none" });
});

test.each([
  ["the default solver", defaultSolver, 100],
  ["a solver that lies", liar(), 20],
])("with %s, only what does not fit is refuted", (_, solver, least) => {
  let refuted = 0;
  fc.assert(
    fc.property(packingProblems, fc.constantFrom(3, 50, 1000), (problem, resolution) => {
      const result = findCertificate(problem, { solver, resolution });
      if (result.status !== "infeasible") return;
      refuted++;
      expect(isFeasible(problem)).toBe(false);
      expect(checkCertificate(problem, result.certificate)).toBe(true);
    }),
    { numRuns: 600 },
  );
  expect(refuted).toBeGreaterThan(least);
});

test("no weights at all refute what fits", () => {
  const four = fc.array(fc.nat(9), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(packingProblems.filter(isFeasible), four, fc.nat(99), (problem, list, units) => {
      const weights = list.slice(0, problem.classes.length);
      expect(checkCertificate(problem, { weights, resolution: units + 1 })).toBe(false);
    }),
    { numRuns: 500 },
  );
});

test("a solver's word alone proves nothing", () => {
  const solver = { solve: () => ({ status: "infeasible" }) };
  expect(findCertificate({ classes, machines: 2, capacity: 9 }, { solver }).status).toBe("gave-up");
});

test.each([9e6, 1e12])("a table of %d units is not built", (resolution) => {
  const problem = { classes, machines: 2, capacity: 9.5 };
  expect(findCertificate(problem, { resolution }).status).toBe("gave-up");
  expect(() => checkCertificate(problem, { weights: [1, 1, 1], resolution })).toThrow(
    refusal("LIMIT_EXCEEDED", "lower resolution"),
  );
});

test.each([[[1, 1]], [[1, -1, 1]], [[1, 0.5, 1]], [[1, 1e7, 1]]])(
  "weights %j are refused",
  (weights) => {
    const check = () =>
      checkCertificate({ classes, machines: 2, capacity: 9 }, { weights, resolution: 9 });
    expect(check).toThrow(refusal("INVALID_OPTION", "weight"));
  },
);
