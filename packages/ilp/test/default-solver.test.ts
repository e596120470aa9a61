import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defaultSolver } from "../src/default-solver.js";
import { box, dot } from "./brute-force.js";

const run = (program, limits = {}) =>
  defaultSolver.solve(program, { maxWork: 2e8, firstSolution: false, ...limits });

const weights = [23, 31, 29, 44, 53, 38, 63, 85, 89, 82];
const profits = [92, 57, 49, 68, 60, 43, 67, 84, 87, 72];
const knapsack = {
  goal: "max",
  objective: profits,
  integer: true,
  constraints: [
    { coefficients: weights, max: 200 },
    ...weights.map((_, i) => ({ coefficients: weights.map((_, j) => Number(i === j)), max: 1 })),
  ],
};
const bestProfit = Math.max(
  ...box(weights.map(() => 1)).map((x) => (dot(x, weights) <= 200 ? dot(x, profits) : 0)),
);

describe("what is assumed of the library's internals", () => {
  test("it is the version whose source was read", () => {
    const require = createRequire(import.meta.url);
    expect(require("../package.json").dependencies["javascript-lp-solver"]).toBe("1.0.3");
    expect(require("javascript-lp-solver/package.json").version).toBe("1.0.3");
  });

  test("every pivot is charged", () => {
    const objective = new Array(20).fill(1);
    const constraints = objective.map((_, i) => ({
      coefficients: objective.map((_, j) => Number(i === j)),
      max: 1,
    }));
    const program = { goal: "max", objective, constraints };
    expect(run(program, { maxWork: 21 * 2000 }).status).toBe("solved");
    expect(run(program, { maxWork: 20 * 2000 }).status).toBe("gave-up");
  });

  test("a search without end gives up, and is not called infeasible", () => {
    const constraints = [{ coefficients: [2, -2], min: 1, max: 1 }];
    const program = { goal: "min", objective: [1, 1], constraints, integer: true };
    expect(run(program, { maxWork: 1e6 })).toEqual({ status: "gave-up" });
  });

  test("the search can be stopped at its first solution", () => {
    const first = run(knapsack, { firstSolution: true });
    expect(first).toMatchObject({ status: "solved", optimal: false });
    expect(dot(first.values, profits)).toBeLessThan(bestProfit - 0.5);
  });

  test("more work gives nothing, then better and better solutions, then the optimum", () => {
    const answers = [1e3, 2e5, 3e5, 1e8].map((maxWork) => run(knapsack, { maxWork }));
    expect(answers.map(({ optimal }) => optimal)).toEqual([undefined, false, false, true]);
    const found = answers.slice(1).map(({ values }) => Math.round(dot(values, profits)));
    expect(found).toEqual(found.toSorted((a, b) => a - b));
    expect(found.at(-1)).toBe(bestProfit);
  });

  test("values are not rounded", () => {
    const program = { goal: "max", objective: [1], constraints: [{ coefficients: [3], max: 1 }] };
    expect(run(program).values).toEqual([1 / 3]);
  });

  test("a simplex that cycles is seen through: the library alone stops at 0 here", () => {
    const objective = [10, -57, -9, -24];
    const constraints = [
      { coefficients: [0.5, -5.5, -2.5, 9], max: 0 },
      { coefficients: [0.5, -1.5, -0.5, 1], max: 0 },
      { coefficients: [1, 0, 0, 0], max: 1 },
    ];
    const answer = run({ goal: "max", objective, constraints });
    expect(dot(answer.values, objective)).toBeCloseTo(1, 12);
  });

  test.each([false, true])("an unbounded program is called so (integer: %s)", (integer) => {
    const constraints = [{ coefficients: [1, -1], max: 1 }];
    expect(run({ goal: "max", objective: [1, 1], constraints, integer }).status).toBe("unbounded");
  });
});

test("integer programs get the optimum that brute force finds, or are rightly infeasible", () => {
  const three = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 3, maxLength: 3 });
  const row = fc.record({
    coefficients: three,
    min: fc.integer({ min: -9, max: 9 }),
    span: fc.nat(9),
  });
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom("min", "max"),
      three,
      fc.array(row, { maxLength: 3 }),
      (goal, objective, rows) => {
        const constraints = [
          ...rows.map(({ coefficients, min, span }) => ({ coefficients, min, max: min + span })),
          { coefficients: [1, 1, 1], min: 0, max: 6 },
        ];
        const values = box([6, 6, 6])
          .filter((x) =>
            constraints.every(
              (c) => dot(x, c.coefficients) >= c.min && dot(x, c.coefficients) <= c.max,
            ),
          )
          .map((x) => dot(x, objective));
        const answer = run({ goal, objective, constraints, integer: true });
        seen.add(answer.status);
        if (values.length === 0) expect(answer.status).toBe("infeasible");
        else expect(dot(answer.values, objective)).toBeCloseTo(Math[goal](...values), 6);
      },
    ),
    { numRuns: 500 },
  );
  expect(seen).toEqual(new Set(["solved", "infeasible"]));
});

test.each([1e-300, 1e-9, 1e9, 1e300])("rows and costs in units of %d give the same", (unit) => {
  const objective = [3 * unit, 2 * unit];
  const coefficients = [3 * unit, 1.7 * unit];
  const cover = { goal: "min", objective, constraints: [{ coefficients, min: 8.05 * unit }] };
  const fill = { goal: "max", objective, constraints: [{ coefficients, max: 8.5 * unit }] };
  expect(run({ ...cover, integer: true }).values.map(Math.round)).toEqual([3, 0]);
  expect(run(fill).values).toEqual([0, expect.closeTo(5, 12)]);
});

test("it bundles for a browser, and runs with nothing of Node's", () => {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL("../src/default-solver.ts", import.meta.url))],
    bundle: true,
    platform: "browser",
    globalName: "bundle",
    write: false,
  });
  const bundled = runInNewContext(`${outputFiles[0].text}; bundle.defaultSolver`);
  const { values } = bundled.solve(knapsack, { maxWork: 2e8, firstSolution: false });
  expect(dot(values, profits)).toBeCloseTo(bestProfit, 6);
});
