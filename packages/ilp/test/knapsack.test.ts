import fc from "fast-check";
import { expect, test } from "vitest";
import { heaviest } from "../src/knapsack.js";
import { box, dot, sum } from "./brute-force.js";

test("the first configuration is the heaviest of all, and each is valid and weighs what it says", () => {
  const kinds = fc.array(fc.tuple(fc.nat(12), fc.integer({ min: 1, max: 3 }), fc.nat(9)), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(kinds, fc.nat(20), fc.integer({ min: 1, max: 5 }), (list, capacity, slots) => {
      list.sort((a, b) => b[0] - a[0]);
      const [sizes, counts, weights] = [0, 1, 2].map((field) => list.map((kind) => kind[field]));
      const valid = box(counts).filter((x) => dot(x, sizes) <= capacity && sum(x) <= slots);
      const found = heaviest({ sizes, counts, capacity, slots, names: [] }, weights);
      expect(found[0]?.weight ?? 0).toBe(Math.max(...valid.map((x) => dot(x, weights))));
      for (const { weight, configuration } of found) {
        const x = sizes.map((_, i) => configuration.filter((index) => index === i).length);
        expect(valid).toContainEqual(x);
        expect(dot(x, weights)).toBe(weight);
      }
    }),
    { numRuns: 300 },
  );
});
