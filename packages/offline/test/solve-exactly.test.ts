import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "@evenkeel/core";
import { instances } from "../../../test/support/instances.js";
import { optimum } from "../../../test/support/optimum.js";
import { solveExactly } from "../src/index.js";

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
