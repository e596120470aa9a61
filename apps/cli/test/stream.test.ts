import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { schedulerAlgorithms } from "../../../test/support/schedulers.js";
import { csv, jsonLines, sandbox } from "./command.js";

const events = Array.from({ length: 60 }, (_, i) =>
  i % 5 === 4 ? { remove: `j${i - 3}` } : { id: `j${i % 7 === 6 ? 0 : i}`, size: (i * i) % 17 },
).filter((event) => !event.remove || Number(event.remove.slice(1)) % 7 !== 6);

const STREAM = "stream --format json --state s.json";

test("answers each event at once, before the next is sent", async () => {
  const { ask, child, ended } = sandbox().start("stream -m 2 --format json");
  const figures = (makespan, lowerBound) => ({ makespan, lowerBound });
  expect(await ask({ id: "a", size: 1 })).toEqual({
    id: "a",
    machine: "1",
    moves: [],
    ...figures(1, 1),
  });
  await ask({ id: "b", size: 1 });
  expect((await ask({ id: "c", size: 2 })).moves).toEqual([{ id: "a", from: "1", to: "2" }]);
  expect(await ask({ id: "c", size: 3 })).toMatchObject({ machine: "1", ...figures(3, 3) });
  expect(await ask({ remove: "c" })).toMatchObject({ id: "c", machine: null, ...figures(1, 1) });
  child.stdin.end();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

test.each(schedulerAlgorithms.map(({ name }) => name))("%s streams a file, and resumes", (name) => {
  const box = sandbox({ "1.csv": csv({ a: 5, b: 3 }), "2.csv": csv({ c: 4, d: 1.5 }) });
  const flags = `--algorithm ${name} -m x,y -k 2 --max-size 5`;
  const whole = box.run(`stream --format json ${flags}`, csv({ a: 5, b: 3, c: 4, d: 1.5 }));
  const parts = [box.run(`${STREAM} 1.csv ${flags}`), box.run(`${STREAM} 2.csv --out p.json`)];
  expect(parts[0].stdout + parts[1].stdout).toBe(whole.stdout);
  expect(box.json("check p.json 1.csv 2.csv").valid).toBe(true);
});

test.each(["two-machines", "constant-cap"])("--epsilon reaches %s", (name) => {
  const box = sandbox({ "j.txt": "3 3 2 2 2" });
  const flags = `j.txt -m 2 -k 3 --algorithm ${name} --epsilon 0.1`;
  expect(box.run(`stream ${flags}`).stdout).toMatch(/makespan +6\n/);
  expect(box.json(`compare ${flags}`)[1]).toMatchObject({ makespan: 6, guarantee: { ratio: 1.1 } });
});

test("jobs of one class stay together", () => {
  const input = "id,size,class\na,1,x\nb,1,y\nc,1,x\n";
  const { stdout } = sandbox().run("stream --algorithm class-greedy -m 2 -k 1 --format csv", input);
  expect(stdout).toBe("id,size,machine,class\na,1,1,x\nb,1,2,y\nc,1,1,x\n");
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("after %s, a second run gives the rest of the unbroken output", async (signal, status) => {
  const box = sandbox();
  const whole = box.run("stream --format json -m 3 -k 20", jsonLines(events)).stdout;
  const { ask, child, ended } = box.start(`${STREAM} -m 3 -k 20`);
  const first = [];
  for (const event of events.slice(0, 25)) first.push(await ask(event));
  child.kill(signal);
  expect(await ended).toMatchObject({ status, stderr: "" });
  expect(jsonLines(first) + box.run(STREAM, jsonLines(events.slice(25))).stdout).toBe(whole);
});

test("a signal in the middle of a long file saves exactly the events that were answered", async () => {
  const box = sandbox({ "j.txt": "1\n".repeat(300_000) });
  const { child, ended } = box.start(`${STREAM} j.txt -m 3`);
  let output = "";
  child.stdout.once("data", () => child.kill("SIGTERM")).on("data", (chunk) => (output += chunk));
  expect((await ended).status).toBe(143);
  const saved = JSON.parse(box.read("s.json")).jobs.length;
  expect(saved).toBeLessThan(300_000);
  expect(output.split("\n")).toHaveLength(saved + 1);
});

test.each([
  ['{"id":"x","size":', 2],
  ['{"id":"x","size":-1}', 2],
  ['{"remove":"nobody"}', 2],
  ['{"id":"x","size":1}', 1],
])("the bad line %s is named, and all before it is answered and saved", (line, status) => {
  const box = sandbox({ "p.json": "old" });
  const input = `${jsonLines(events.slice(0, 2))}\n${line}\n{"remove":"j0"}\n`;
  const result = box.run(`${STREAM} -m 2 -k 1 --out p.json`, input);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining("line 4") });
  expect(result.stdout.trim().split("\n")).toHaveLength(2);
  expect(JSON.parse(box.read("s.json")).jobs).toHaveLength(2);
  expect(box.read("p.json")).toBe("old");
});

test("says how far it got in a file of jobs", () => {
  const { status, stderr } = sandbox().run("stream -m 2 -k 1", csv({ a: 1, b: 1, c: 1, d: 1 }));
  expect([status, stderr]).toEqual([1, expect.stringContaining("job 3 of 4")]);
});

test("a bare list is numbered on from the state", () => {
  const box = sandbox();
  box.run(`${STREAM} -m 2`, "5\n3\n");
  expect(box.json("stream --state s.json", "4\n").id).toBe("3");
});

const same = (text) => text;

test.each([
  ["-m 4", same, "--machines 4, but was saved with 3"],
  ["-m a,b,c", same, "--machines a,b,c"],
  ["-k 9", same, "--cap 9, but was saved with none"],
  ["--algorithm greedy", same, "saved with cascade"],
  ["--migration 3", same, "--migration 3, but was saved with 2"],
  ["-m 3", (text) => text.slice(0, -20), "damaged"],
  ["-m 3", () => "", "damaged"],
  ["-m 3", (text) => text.replace('["j1",1,', '["j1",7,'), "damaged"],
  ["-m 3", (text) => text.replace('"version":1', '"version":3'), "version 3"],
  ["-m 3", () => '{"format":"evenkeel-plan","version":1}', "evenkeel-plan"],
])("refuses %s on a state that does not match, and leaves it alone (%#)", (flags, edit, words) => {
  const box = sandbox();
  box.run(`${STREAM} -m 3`, jsonLines(events.slice(0, 3)));
  const before = edit(box.read("s.json"));
  box.write("s.json", before);
  const result = box.run(`${STREAM} ${flags}`, jsonLines(events.slice(3)));
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  expect(box.read("s.json")).toBe(before);
});

test("an option that is stored under another name may be repeated, but not changed", () => {
  const box = sandbox();
  const again = (budget) =>
    box.run(`${STREAM} -m 3 --algorithm robust-ordinal --migration ${budget}`);
  expect([3, 3, 4].map((budget) => again(budget).status)).toEqual([0, 0, 2]);
});

test.each([
  ["-m 3 -k 2 --algorithm golden", /use \w/],
  ["-m 3 --algorithm grouped", /--max-size/],
  ["-m 3 -k 2 --algorithm two-machines", /cascade/],
  ["-m 3 -k 99 --algorithm constant-cap", /cascade/],
  ["-m 3 --algorithm snake", /robust-ordinal --pattern snake/],
  ["-m 3 --algorithm nope", /one of cascade/],
  ["-m 3 --tolerance 2", /2%/],
  ["-k 3", /--machines is needed/],
  ["-m 3 --state no/s.json", /folder no does not exist/],
  ["-m 3 --out s.json", /would replace/],
])("refuses %s before it reads or writes anything", (flags, message) => {
  const box = sandbox();
  const result = box.run(`${STREAM} ${flags}`, jsonLines(events));
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(existsSync(join(box.cwd, "s.json"))).toBe(false);
});

test("a state file of version 1 opens with its jobs, names and cap", () => {
  const frozen = readFileSync(new URL("frozen/state-v1.json", import.meta.url));
  const box = sandbox({ "state.json": frozen });
  expect(box.run("stream --state state.json --out plan.json").status).toBe(0);
  const { cap, machines } = JSON.parse(box.read("plan.json"));
  const held = machines.map(({ name, jobs }) => `${name}: ${jobs.map((j) => j.id + j.size)}`);
  expect([cap, ...held]).toEqual([3, "east: c6", "west: a3,b3"]);
});
