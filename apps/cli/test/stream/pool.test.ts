// Machines that come and go, and a plan to start from.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { jsonLines, sandbox } from "../command.js";

const POOL = "id,size,machine\na,4,east\nb,4,east\nc,5,west\n";
const answers = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const holdings = (plan) =>
  plan.machines.map(({ name, jobs }) => `${name}:${jobs.map((j) => j.id)}`);

test("machines come and go by name, and the first command line still resumes the pool", () => {
  const box = sandbox({ "pool.csv": POOL });
  const line = "stream --from pool.csv -m west,east --state s.json --format json";
  const first = box.run(line, jsonLines([{ addMachine: "north" }, { removeMachine: "west" }]));
  expect(answers(first)).toMatchObject([
    { addMachine: "north", moves: [{ id: "b", from: "east", to: "north" }], makespan: 5 },
    {
      removeMachine: "west",
      moves: expect.arrayContaining([expect.objectContaining({ id: "c", from: "west" })]),
      makespan: 8,
    },
  ]);
  const second = box.run(`${line} --out p.json`, jsonLines([{ removeMachine: "east" }]));
  expect(second.stderr).toContain("--from is not read");
  expect(holdings(JSON.parse(box.read("p.json")))).toEqual(["north:a,b,c"]);
});

test("--from keeps the placement, and a count adds empty machines", () => {
  const box = sandbox({ "pool.csv": POOL });
  expect(box.run("stream --from pool.csv -m 3 --out p.json").status).toBe(0);
  expect(holdings(JSON.parse(box.read("p.json")))).toEqual(["east:a,b", "west:c", "1:"]);
});

test.each([
  ["-k 2", { removeMachine: "west" }, 1, /line 1: 3 jobs do not fit on the other 1 machine/],
  ["-k 2", { removeMachine: "south" }, 2, /no machine "south" .* "east", "west"/],
  ["-k 2", { addMachine: "east" }, 2, /already a machine "east"/],
])("with %s, %j is refused and changes nothing", (flags, event, status, message) => {
  const box = sandbox({ "pool.csv": POOL });
  const result = box.run(`stream --from pool.csv ${flags} --state s.json`, jsonLines([event]));
  expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(JSON.parse(box.read("s.json"))).toMatchObject({
    machineNames: ["east", "west"],
    jobs: [
      ["a", 4, 0],
      ["b", 4, 0],
      ["c", 5, 1],
    ],
  });
});

test("only the cascade takes machines, or a plan", () => {
  const box = sandbox({ "pool.csv": POOL });
  const refusal = { status: 2, stderr: expect.stringContaining("use cascade") };
  expect(box.run("stream --algorithm greedy -m 2", '{"addMachine":"d"}\n')).toMatchObject(refusal);
  expect(box.run("stream --algorithm greedy --from pool.csv")).toMatchObject(refusal);
});

test("--machines may not leave out a machine of the plan", () => {
  const { status, stderr } = sandbox({ "pool.csv": POOL }).run("stream --from pool.csv -m east,up");
  expect([status, stderr]).toEqual([2, expect.stringContaining('leaves out "west"')]);
});

test("a plan with rules is sent to rebalance, to start from or as jobs", () => {
  const box = sandbox({ "jobs.csv": "id,size,service\na,1,db\nb,1,db\n" });
  expect(box.run("split jobs.csv -m 2 --apart service --out p.json").status).toBe(0);
  const refusal = { status: 2, stdout: "", stderr: expect.stringMatching(/rules.*use rebalance/) };
  expect(box.run("stream --from p.json --state s.json")).toEqual(refusal);
  expect(readdirSync(box.cwd).sort()).toEqual(["jobs.csv", "p.json"]);
  expect(box.run("stream p.json -m 2")).toEqual(refusal);
});

test("a state of version 2 with a journal of version 1 opens whole", () => {
  const frozen = (name) => readFileSync(new URL(`../frozen/${name}`, import.meta.url));
  const box = sandbox({ s: frozen("state-v2.json"), "s.journal": frozen("journal-v1.jsonl") });
  expect(box.run("stream --state s -m east,west --out p.json").status).toBe(0);
  expect(holdings(JSON.parse(box.read("p.json")))).toEqual(["east:é\n,c", "north:d", "south:b"]);
});
