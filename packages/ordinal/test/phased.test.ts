import { expect, test } from "vitest";
import { deal, phased } from "../src/index.js";
import { checkRate, makespanOf } from "./rate.js";

test.each([
  [3, 2, "123321"],
  [2, 3, "121221"],
  [2, 7, "12122212221111"],
  [3, 5, "123123232312311"],
  [4, 5, "12342343434234122111"],
  [5, 4, "12345234534534512211"],
  [8, 5, "1234567834567856785678345678234341221211"],
  [1, 4, "1111"],
  [4, 1, "1234"],
])("deals %i machines with cap %i as %s", (machines, cap, digits) => {
  const { machineOfRank } = phased({ machines, cap });
  expect(machineOfRank.map((machine) => machine + 1).join("")).toBe(digits);
});

/** The rounds of section 3, one by one, with machines from 1. */
function byRounds(m, k) {
  const phases = m.toString(2).length + 1;
  const border = (i) => Math.floor(m / 2 ** (phases - i)) + 1;
  const counts = Array(m + 1).fill(0);
  const ranks = [];
  function round(from, to) {
    for (let i = border(from); i < border(to); i++) {
      counts[i]++;
      ranks.push(i - 1);
    }
  }
  round(1, phases);
  for (let s = 2; s < phases; s++) {
    const middle = phases - s + 1;
    for (let turn = 0; counts[border(middle)] < k; turn++) {
      round(turn % (s === 2 ? 3 : 2) === 0 ? middle - 1 : middle, middle + 1);
    }
  }
  while (counts[1] < k) round(1, 2);
  return ranks;
}

test("up to 64 × 64, each machine gets exactly k ranks, in the rounds of the paper", () => {
  for (let machines = 1; machines <= 64; machines++) {
    for (let cap = 1; cap <= 64; cap++) {
      const { machineOfRank } = phased({ machines, cap });
      const counts = Array(machines).fill(0);
      for (const machine of machineOfRank) counts[machine]++;
      expect(counts).toEqual(Array(machines).fill(cap));
      if (cap !== 2) expect(machineOfRank.join()).toBe(byRounds(machines, cap).join());
    }
  }
});

test("says in which phase each rank is dealt", () => {
  expect(phased({ machines: 4, cap: 5 }).phaseOfRank.join("")).toBe("00001111111111222333");
  expect(phased({ machines: 2, cap: 2 }).phaseOfRank).toEqual([0, 0, 1, 1]);
});

test("states rate 1 in the easy cases, and else 81/41", () => {
  const shapes = [
    [1, 9],
    [9, 1],
    [9, 2],
    [2, 3],
  ];
  expect(shapes.map(([machines, cap]) => phased({ machines, cap }).rate)).toEqual([
    1,
    1,
    1,
    81 / 41,
  ]);
});

test("keeps its rate", () => checkRate("phased"));

test("beats the rounds of snake where those come close to 2", () => {
  const sizes = [100, ...Array(9900).fill(1)];
  const ratio = (pattern) =>
    makespanOf(deal(sizes, { machines: 100, cap: 100, pattern }).groups) / 100;
  expect(ratio("snake")).toBeGreaterThan(81 / 41);
  expect(ratio("phased")).toBeLessThanOrEqual(81 / 41);
});

test("with no cap takes the tightest, and its rate holds only under that cap", () => {
  const machines = 1024;
  const sizes = [300, ...Array(machines * 300 - 1).fill(1)];
  const dealt = deal(sizes, { machines, pattern: "phased" });
  expect(dealt).toMatchObject({ cap: 300, rate: 81 / 41 });
  // With no cap the large job would be alone, and the others would carry 301 at most.
  expect(makespanOf(dealt.groups) / 301).toBeGreaterThan(dealt.rate);
});
