import { ordinalAlgorithms } from "@evenkeel/ordinal";
import { expect, test } from "vitest";
import { schedulerAlgorithms } from "../../../test/support/schedulers.js";
import { sandbox } from "./command.js";

const names = [...schedulerAlgorithms, ...ordinalAlgorithms].map(({ name }) => name);

test("algorithms lists each one with its model and guarantee", () => {
  const listed = sandbox().json("algorithms");
  expect(listed.map(({ name }) => name)).toEqual(names);
  const { stdout } = sandbox().run("algorithms");
  for (const { name, model } of listed) expect(stdout).toContain(`${name} (${model})`);
});

test("sets every algorithm beside the offline plan, each within its guarantee", () => {
  const [offline, ...runs] = sandbox().json("compare - -m 2 -k 2", "1\n1\n5\n4\n");
  expect(offline).toMatchObject({ algorithm: "offline", makespan: 6, ratio: 1, moves: 0 });
  expect(runs.map((run) => run.algorithm)).toEqual(names);
  for (const run of runs) expect(run.ratio).toBeLessThanOrEqual(run.guarantee.ratio);
});

test("counts the moves, and says which algorithms are out of range", () => {
  const box = sandbox({ "j.txt": "1\n1\n1\n1\n2\n" });
  const runs = box.json("compare j.txt -m 3 --algorithm cascade,greedy");
  expect(runs.slice(1)).toMatchObject([
    { algorithm: "cascade", makespan: 2, moves: 1, movedSize: 1 },
    { algorithm: "greedy", makespan: 3, ratio: 1.5, moves: 0, movedSize: 0 },
  ]);
  expect(box.run("compare j.txt -m 3").stdout).toMatch(/out of range .*two-machines.*golden/);
});
