import { expect, test } from "vitest";
import { csv, sandbox } from "./command.js";

const files = {
  "old.csv": "id,size,machine\na,4,east\nb,4,east\nc,4,west\nd,4,west\ne,4,north\nf,4,north\n",
  "same.csv": csv({ a: 4, b: 4, c: 4, d: 4, e: 4, f: 4 }),
  "new.csv": csv({ a: 9, b: 3, c: 4, d: 2, e: 4, g: 5 }),
};
const names = (plan) => plan.machines.map((machine) => machine.name);

test("unchanged jobs move nothing, and the machines keep their names", () => {
  const plan = sandbox(files).json("rebalance old.csv same.csv");
  expect(plan.moves).toEqual([]);
  expect(names(plan).sort()).toEqual(["east", "north", "west"]);
});

test("prints the moves, and the makespan before and after", () => {
  const { stdout } = sandbox(files).run("rebalance old.csv new.csv");
  expect(stdout).toMatch(/\nb +3 +east +west/);
  expect(stdout).toMatch(/makespan +9 \(before: 12\)/);
});

test("the read lines name the column of machines, and each file once", () => {
  const linesOf = (jobs) =>
    sandbox(files)
      .run(`rebalance old.csv ${jobs}`)
      .stdout.match(/^read .*/gm);
  const plan = expect.stringMatching(/old\.csv .* machines from "machine"$/);
  expect(linesOf("old.csv")).toEqual([plan]);
  expect(linesOf("new.csv")).toEqual([plan, expect.stringContaining("new.csv")]);
});

test("keeps to a budget", () => {
  expect(sandbox(files).json("rebalance old.csv new.csv --max-moves 0").moves).toEqual([]);
  expect(sandbox(files).json("rebalance old.csv new.csv --tolerance 50%").moves).toEqual([]);
});

test("empties a removed machine by name, and says what that needs", () => {
  const box = sandbox(files);
  const plan = box.json("rebalance old.csv same.csv --machines north,west");
  expect(plan.moves.map((move) => move.from)).toEqual(["east", "east"]);
  const refused = box.run("rebalance old.csv same.csv --machines north,west --max-moves 1");
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("at least 2") });
});

test("a count adds to named machines, but does not guess which to remove", () => {
  const box = sandbox(files);
  expect(names(box.json("rebalance old.csv same.csv -m 4"))).toEqual([
    "east",
    "north",
    "west",
    "1",
  ]);
  expect(box.run("rebalance old.csv same.csv -m 2").stderr).toContain("list their names");
});

test("updates a plan in place, whose cap stays until it is dropped", () => {
  const box = sandbox(files);
  box.run("split same.csv -m 3 -k 2 -o plan.json");
  box.run("rebalance plan.json new.csv -o plan.json");
  expect(JSON.parse(box.read("plan.json")).cap).toBe(2);
  expect(box.run("check plan.json new.csv").status).toBe(0);
  expect(box.json("rebalance plan.json new.csv --cap none").cap).toBeNull();
});

test("says how many jobs came and went", () => {
  const box = sandbox({ ...files, "other.csv": csv({ "./a": 4, "./b": 4, c: 4 }) });
  expect(box.run("rebalance old.csv other.csv").stderr).toMatch(/2 new jobs, and dropped 5 jobs/);
  expect(box.run("rebalance old.csv same.csv").stderr).toBe("");
});

test("empty input does not wipe a plan that is updated in place", () => {
  const box = sandbox(files);
  expect(box.run("rebalance old.csv - -o old.csv", "").status).toBe(2);
  expect(box.read("old.csv")).toBe(files["old.csv"]);
});
