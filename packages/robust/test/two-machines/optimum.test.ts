import fc from "fast-check";
import { expect, test } from "vitest";
import { optimum } from "../../../../test/support/optimum.js";
import { growingOptimum } from "./optimum.js";

test("the dynamic program agrees with exhaustive search after every arrival", () => {
  const streams = fc.array(fc.nat(40), { maxLength: 12, size: "max" });
  fc.assert(
    fc.property(streams, fc.constantFrom(0, 1, null), (sizes, slack) => {
      const cap = slack === null ? null : Math.ceil(sizes.length / 2) + slack;
      const best = growingOptimum();
      for (let count = 1; count <= sizes.length; count++) {
        const soFar = sizes.slice(0, count);
        expect(best(soFar, 2, cap)).toBe(optimum(soFar, 2, cap));
      }
    }),
  );
});
