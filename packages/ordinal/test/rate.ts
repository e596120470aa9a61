import fc from "fast-check";
import { expect } from "vitest";
import { instances } from "../../../test/support/instances.js";
import { exactSum, optimum } from "../../../test/support/optimum.js";
import { deal } from "../src/index.js";

export function makespanOf(groups) {
  return Math.max(...groups.map(exactSum));
}

/** Holds a pattern to the rate that it states, against the optimum that it names. */
export function checkRate(pattern) {
  fc.assert(
    fc.property(instances({ jobs: 11 }), ({ sizes, machines, cap }) => {
      const dealt = deal(sizes, { machines, cap, pattern, compare: (a, b) => b - a });
      const bound = dealt.rate * optimum(sizes, machines, dealt.cap);
      expect(makespanOf(dealt.groups)).toBeLessThanOrEqual(bound * (1 + 1e-12));
      for (const group of dealt.groups) expect(group.length).toBeLessThanOrEqual(dealt.cap ?? 11);
    }),
    { numRuns: 400 },
  );
}
