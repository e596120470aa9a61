import { expect, test } from "vitest";
import { matchMachines } from "../src/match-machines.js";

test("each configuration goes where most of its size is already, and a spare machine gets none", () => {
  const before = [[2, 2], [0, 2], [1], [1]];
  const after = [
    [1, 2],
    [0, 1],
    [1, 2, 2],
  ];
  const matched = matchMachines(before, after, [9, 4, 3]);
  expect(matched).toEqual([[1, 2, 2], [0, 1], [1, 2], []]);
});
