import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../src/relaxation/budget.js";
import { heaviest } from "../../src/relaxation/knapsack.js";
import { box, dot, sum } from "../brute-force.js";

test("each bay gets its heaviest configuration, and each is valid and weighs what it says", () => {
  const kinds = fc.array(fc.tuple(fc.nat(12), fc.integer({ min: 1, max: 5 }), fc.nat(9)), {
    maxLength: 4,
  });
  const bay = fc.record({ room: fc.nat(30), slots: fc.constantFrom(1, 2, 3, 5, Infinity) });
  fc.assert(
    fc.property(kinds, fc.array(bay, { minLength: 1, maxLength: 3 }), (list, bays) => {
      list.sort((a, b) => b[0] - a[0]);
      const [sizes, counts, weights] = [0, 1, 2].map((field) => list.map((kind) => kind[field]));
      const all = heaviest({ sizes, counts, bays }, weights, new Budget(Infinity));
      for (const [at, { room, slots }] of bays.entries()) {
        const valid = box(counts).filter((x) => dot(x, sizes) <= room && sum(x) <= slots);
        const found = all.filter(({ bay }) => bay === at);
        expect(Math.max(0, ...found.map(({ weight }) => weight))).toBe(
          Math.max(...valid.map((x) => dot(x, weights))),
        );
        for (const { weight, column } of found) {
          const { configuration } = column();
          const x = sizes.map((_, i) => configuration.filter((index) => index === i).length);
          expect(valid.map(String)).toContain(String(x));
          expect(dot(x, weights)).toBe(weight);
        }
      }
    }),
    { numRuns: 300 },
  );
});

test("it gives nothing when the budget runs out", () => {
  const packing = { sizes: [3, 2], counts: [2, 2], bays: [{ room: 7, slots: 9 }] };
  expect(heaviest(packing, [3, 2], new Budget(1))).toBeNull();
});
