import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "@evenkeel/core";
import { instances } from "../../../test/support/instances.js";
import { optimum } from "../../../test/support/optimum.js";
import { solveExactly } from "../src/index.js";
import { draw, refusal } from "./samples.js";

test("finds and proves the optimum, to the last bit", () => {
  fc.assert(
    fc.property(instances({ jobs: 11, machines: 5 }), fc.boolean(), (instance, even) => {
      const { sizes, machines } = instance;
      const cap = even ? "even" : instance.cap;
      const plan = solveExactly(sizes, { machines, cap });
      expect(verify(plan, { jobs: sizes }).problems).toEqual([]);
      expect(plan.makespan).toBe(optimum(sizes, machines, cap));
      expect(plan.optimal).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test("tells apart plans that plain sums would not", () => {
  const sizes = [0.1, 0.2, 0.3, 0.1, 0.2, 0.3, 0.4, 0.7, 0.6, 0.1, 0.3, 1.1];
  for (let machines = 2; machines < 5; machines++) {
    expect(solveExactly(sizes, { machines }).makespan).toBe(optimum(sizes, machines));
  }
});

test("proves an optimum above the counting bound for 30 jobs", () => {
  const sizes = draw(30, (x) => 1000 + Math.floor(9000 * x));
  const plan = solveExactly(sizes, { machines: 8, cap: 4 });
  expect(plan).toMatchObject({ optimal: true, lowerBoundReason: { kind: "search" } });
  expect(verify(plan, { jobs: sizes }).bound.value).toBeLessThan(plan.makespan);
});

test("claims nothing that it ran out of work to prove", () => {
  fc.assert(
    fc.property(instances({ jobs: 10 }), fc.nat(3000), ({ sizes, machines, cap }, maxWork) => {
      const plan = solveExactly(sizes, { machines, cap, maxWork });
      expect(verify(plan, { jobs: sizes }).problems).toEqual([]);
      expect(plan.lowerBound).toBeLessThanOrEqual(optimum(sizes, machines, cap));
    }),
    { numRuns: 500 },
  );
  expect(
    solveExactly(
      draw(60, (x) => x),
      { machines: 7, maxWork: 1e5 },
    ).optimal,
  ).toBe(false);
});

test("gives up on thousands of jobs without running out of stack", () => {
  for (const count of [1000, 20_000]) {
    const sizes = draw(count, (x) => 1 + x);
    const plan = solveExactly(sizes, { machines: 3, maxWork: 1e6 });
    expect(verify(plan, { jobs: sizes }).problems).toEqual([]);
  }
});

test("refuses a budget that is no number", () => {
  expect(() => solveExactly([1], { machines: 1, maxWork: -1 })).toThrow(
    refusal("INVALID_OPTION", "maxWork"),
  );
});

test.each([1, 2])(
  "ends when a load on %i machines is tipped over a tie by a tiny job",
  (machines) => {
    const sizes = Array.from({ length: machines }, () => [1, 2 ** -53, 2 ** -200]).flat();
    const plan = solveExactly(sizes, { machines, cap: 3 });
    expect(plan).toMatchObject({ makespan: optimum(sizes, machines, 3), optimal: true });
  },
);
