import fc from "fast-check";
import { expect, test } from "vitest";
import { hadamardBound, sensitivityBound } from "../src/index.js";
import { box, dot, refusal, sum } from "./brute-force.js";

const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

function determinant([top, ...rest]) {
  if (top === undefined) return 1;
  const minor = (j) => rest.map((row) => row.filter((_, i) => i !== j));
  return sum(top.map((entry, j) => (-1) ** j * entry * determinant(minor(j))));
}

test("Hadamard's bound holds for random matrices, and is reached by one of his", () => {
  const matrices = fc
    .integer({ min: 1, max: 4 })
    .chain((order) => listOf(listOf(fc.constantFrom(-3, -1, 0, 2, 3), order), order));
  fc.assert(
    fc.property(matrices, (matrix) => {
      const bound = hadamardBound({ rows: matrix.length, columns: 9, largestEntry: 3 });
      expect(Math.abs(determinant(matrix))).toBeLessThanOrEqual(bound);
    }),
    { numRuns: 500 },
  );
  const his = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => ([1, 2].includes(i & j) ? -1 : 1)));
  expect(BigInt(Math.abs(determinant(his)))).toBe(
    hadamardBound({ rows: 4, columns: 4, largestEntry: 1 }),
  );
});

test("the bounds are exact far beyond a double", () => {
  expect(hadamardBound({ rows: 3, columns: 5, largestEntry: 2 })).toBe(41n);
  expect(sensitivityBound({ rows: 100, columns: 1e6, largestEntry: 6 })).toBe(
    3n * 10n ** 6n * 60n ** 100n,
  );
  const root = hadamardBound({ rows: 101, columns: 101, largestEntry: 1 });
  expect([root ** 2n <= 101n ** 101n, (root + 1n) ** 2n > 101n ** 101n]).toEqual([true, true]);
});

test("every optimum of a small program has one of the changed program within the bound", () => {
  const TOTAL = 36;
  const points = box([TOTAL, TOTAL, TOTAL])
    .filter((x) => sum(x) <= TOTAL)
    .map((x) => [...x, TOTAL - sum(x)]);
  let farthest = 0;
  fc.assert(
    fc.property(
      listOf(fc.integer({ min: -1, max: 1 }), 4),
      listOf(fc.nat(9), 4),
      fc.integer({ min: -9, max: 9 }),
      fc.integer({ min: 1, max: 2 }),
      (row, cost, side, change) => {
        const [before, after] = [side, side + change].map((b) => {
          const feasible = points.filter((x) => dot(x, row) === b);
          const least = Math.min(...feasible.map((x) => dot(x, cost)));
          return feasible.filter((x) => dot(x, cost) === least);
        });
        if (after.length === 0) return;
        const bound = sensitivityBound({ rows: 2, columns: 4, largestEntry: 1 }, change);
        // Otherwise no two points could be too far apart.
        expect(bound).toBeLessThan(TOTAL);
        const distance = (x, y) => Math.max(...x.map((value, j) => Math.abs(value - y[j])));
        for (const x of before) {
          const nearest = Math.min(...after.map((y) => distance(x, y)));
          farthest = Math.max(farthest, nearest);
          expect(nearest).toBeLessThanOrEqual(bound);
        }
      },
    ),
    { numRuns: 60 },
  );
  expect(farthest).toBeGreaterThan(1);
});

test("a shape that is senseless or too large is refused", () => {
  const shape = { rows: 2, columns: 2, largestEntry: 1 };
  expect(() => hadamardBound({ ...shape, rows: 0 })).toThrow(refusal("INVALID_OPTION", "rows"));
  expect(() => sensitivityBound(shape, 0.5)).toThrow(refusal("INVALID_OPTION", "change"));
  expect(() => hadamardBound({ ...shape, rows: 1e9, columns: 1e9 })).toThrow(
    refusal("LIMIT_EXCEEDED", "10,000"),
  );
});
