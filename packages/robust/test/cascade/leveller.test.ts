import { Ledger } from "@evenkeel/core/internal";
import { expect, test } from "vitest";
import { Leveller } from "../../src/cascade/leveller.js";
import { Shelves } from "../../src/cascade/shelves.js";

/** The loads after levelling machines that hold these sizes, with no limit on the budget. */
function levelled(held, cap, allows) {
  const ledger = new Ledger(held.length, cap);
  held.forEach((sizes, machine) => {
    for (const size of sizes) ledger.put(ledger.enter(ledger.count, size), machine);
  });
  ledger.settle();
  const leveller = new Leveller(ledger, new Shelves(ledger), 0, allows);
  leveller.budget = Infinity;
  leveller.level("other");
  return [...ledger.loads];
}

test("makes no move that the cascade does not allow", () => {
  const held = [[4, 4], [], [1]];
  expect(levelled(held, null, () => true)).toEqual([4, 4, 1]);
  expect(levelled(held, null, (machine) => machine !== 1)).toEqual([5, 0, 4]);
  expect(levelled(held, null, () => false)).toEqual([8, 0, 1]);
});

test("asks about a swap with the sizes that the lighter machine gains and loses", () => {
  const held = [
    [5, 5],
    [2, 2],
  ];
  const only = (...step) => levelled(held, 2, (...asked) => String(asked) === String(step));
  expect(only(1, 5, 2)).toEqual([7, 7]);
  expect(only(1, 2, 5)).toEqual([10, 4]);
});
