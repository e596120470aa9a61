import { expect, test } from "vitest";
import { cyclic, deal } from "../src/index.js";
import { checkRate, makespanOf } from "./rate.js";

test("starts every round at the first machine", () => {
  expect(cyclic({ machines: 4, cap: 2 })).toEqual({
    name: "cyclic",
    machines: 4,
    cap: 2,
    machineOfRank: [0, 1, 2, 3, 0, 1, 2, 3],
    rate: 1.75,
  });
});

test("keeps its rate", () => checkRate("cyclic"));

test("reaches its rate on one large job and many small ones", () => {
  const { groups, rate } = deal([8, ...Array(56).fill(1)], {
    machines: 8,
    cap: 8,
    pattern: "cyclic",
  });
  expect(makespanOf(groups)).toBe(rate * 8);
});
