import { exactRate } from "@evenkeel/adversary";
import { ordinalAlgorithms } from "@evenkeel/ordinal";
import { expect, test } from "vitest";
import { figures, type, open } from "../browser.js";

/** The machine and the phase of each rank, read off a grid by its rows and its headers. */
function readGrid(table) {
  const [head, ...rows] = [...table.rows].map((row) => [...row.cells].slice(1));
  const phases = head.flatMap((cell, phase) => new Array(cell.colSpan).fill(phase));
  const read = { machineOfRank: [], phaseOfRank: [], rounds: [] };
  rows.forEach((cells, machine) =>
    cells.forEach(({ textContent }, round) => {
      if (textContent === "") return;
      read.machineOfRank[textContent - 1] = machine;
      read.phaseOfRank[textContent - 1] = phases[round];
      read.rounds[textContent - 1] = round;
    }),
  );
  return read;
}

test("the grids, phases and rates are the library's", async () => {
  const page = await open("#patterns");
  for (const [machines, cap, inReach] of [
    [3, 6, true],
    [2, 7, true],
    [4, 2, true],
    [1, 1, true],
    [9, 11, false],
  ] as const) {
    await type(page, "#patterns-cap", String(cap));
    await type(page, "#patterns-machines", String(machines));
    for (const { name, create } of ordinalAlgorithms) {
      const pattern = create({ machines, cap });
      const card = `.pattern[data-algorithm="${name}"]`;
      const grid = await page.locator(`${card} table`).evaluate(readGrid);
      expect(grid.machineOfRank).toEqual(pattern.machineOfRank);
      expect(grid.phaseOfRank).toEqual(pattern.phaseOfRank ?? pattern.machineOfRank.map(() => 0));
      expect(grid.rounds).toEqual(grid.rounds.toSorted((a, b) => a - b));
      expect(await figures(page, card)).toEqual({
        Guarantee: Number(pattern.rate.toFixed(3)),
        ...(inReach && { "Exact rate": Number(exactRate(pattern).rate.toFixed(3)) }),
      });
      expect((await page.textContent(card)).includes("out of reach")).toBe(!inReach);
    }
  }
  await type(page, "#patterns-cap", "5000");
  expect(await page.textContent("#patterns-cap-error")).toContain("from 1 to 32");
});
