import { expect, test } from "vitest";
import { solve } from "../src/index.js";
import { refusal } from "./brute-force.js";

const program = {
  goal: "max",
  objective: [5, 4],
  constraints: [
    { coefficients: [6, 4], max: 24 },
    { coefficients: [1, 2], max: 6 },
  ],
};
const whole = { ...program, integer: true };
const saying = (answer) => ({ solver: { solve: () => answer } });
const claiming = (values) => saying({ status: "solved", values, optimal: true });
const wrong = { status: "gave-up", reason: "wrong-answer" };

test("a program has one optimum in fractions and another in whole numbers", () => {
  expect(solve(program).objective).toBeCloseTo(21, 12);
  expect(solve(whole)).toEqual({ status: "solved", values: [4, 0], objective: 20, optimal: true });
});

test("infeasible is told apart from giving up", () => {
  const constraints = [...program.constraints, { coefficients: [1, 1], min: 5 }];
  expect(solve({ ...program, constraints })).toEqual({ status: "infeasible" });
  expect(solve(program, { maxWork: 1 })).toEqual({ status: "gave-up", reason: "work" });
});

test("a program without variables is solved or infeasible", () => {
  const empty = (min) => ({ goal: "min", objective: [], constraints: [{ coefficients: [], min }] });
  expect(solve(empty(0)).status).toBe("solved");
  expect(solve(empty(1)).status).toBe("infeasible");
});

test.each([[[5, 0]], [[-1, 0]], [[NaN, 0]], [[1e308, 0]], [[1]], [["1", 0]], [null]])(
  "the values %j fail the recount",
  (values) => {
    expect(solve(program, claiming(values))).toEqual(wrong);
    expect(solve(whole, claiming(values))).toEqual(wrong);
  },
);

test("rounding noise is removed, and whole numbers are then counted exactly", () => {
  expect(solve(whole, claiming([4 + 1e-9, -1e-10])).values).toEqual([4, 0]);
  const large = { ...whole, constraints: [{ coefficients: [1, 1], max: 1e12 }] };
  expect(solve(large, claiming([1e12, 1]))).toEqual(wrong);
});

test("a solver that throws, or answers nonsense, gives up", () => {
  const cause = new Error("out of memory");
  const solver = {
    solve() {
      throw cause;
    },
  };
  expect(solve(program, { solver })).toEqual({ status: "gave-up", reason: "error", cause });
  expect(solve(program, saying({ status: "done" }))).toEqual(wrong);
  expect(solve(program, saying(undefined)).status).toBe("gave-up");
});

test("a solver cannot pass the recount by changing the program", () => {
  const solver = {
    solve({ constraints }) {
      for (const { coefficients } of constraints) coefficients.fill(0);
      return { status: "solved", values: [9, 9], optimal: true };
    },
  };
  expect(solve(program, { solver })).toEqual(wrong);
  expect(program.constraints[0].coefficients).toEqual([6, 4]);
});

test.each([
  [null, {}, "the program"],
  [{ ...program, goal: "most" }, {}, '"most"'],
  [{ ...program, objective: [1, NaN] }, {}, "objective[1]"],
  [{ ...program, objective: [1] }, {}, "constraints[0].coefficients"],
  [{ ...program, constraints: [null] }, {}, "constraints[0]"],
  [{ ...program, constraints: [{ coefficients: [1, 1], max: NaN }] }, {}, "constraints[0].max"],
  [{ ...program, integer: [true, false] }, {}, "integer"],
  [program, { maxWork: Infinity }, "maxWork"],
  [program, { solver: "highs" }, "solver"],
])("misuse %# is refused by name", (bad, options, name) => {
  expect(() => solve(bad, options)).toThrow(refusal("INVALID_OPTION", name));
});

test("a program past the limit is refused", () => {
  const objective = new Array(4000).fill(1);
  const constraints = new Array(4000).fill({ coefficients: objective, max: 1 });
  expect(() => solve({ goal: "max", objective, constraints })).toThrow(
    refusal("LIMIT_EXCEEDED", "4,000 variables"),
  );
});
