import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csv, sandbox } from "./command.js";

const SECONDS = { "t/a": 3, "t/Z": 3, "t/ä": 2, "t/I": 2, "t/ı": 2 };
const TESTS = Object.keys(SECONDS);

const lines = ({ stdout }) => stdout.split("\n").slice(0, -1);
const fingerprintOf = ({ stderr }) => /fingerprint (\w{16})/.exec(stderr)[1];

test("shards agree across orders, folders, locales, and arguments or standard input", () => {
  const box = sandbox({ "t.csv": csv(SECONDS) });
  mkdirSync(join(box.cwd, "t"));
  const first = box.run(["shard", "1/2", "--timings", "t.csv", ...TESTS]);
  const input = TESTS.map((name) => `${name.slice(2)}\r\n`)
    .reverse()
    .join("");
  const second = box.run("shard 2/2 --timings ../t.csv", input, {
    cwd: join(box.cwd, "t"),
    env: { ...process.env, LC_ALL: "tr_TR.UTF-8" },
  });
  expect([...lines(first), ...lines(second).map((name) => `t/${name}`)].sort()).toEqual(
    [...TESTS].sort(),
  );
  for (const { stderr } of [first, second])
    expect(stderr).toMatch(/expected 6 s.*5 of 5 tests had a timing/);
  expect(fingerprintOf(second)).toBe(fingerprintOf(first));
});

test("missing timings give an even split and a warning", () => {
  const run = sandbox().run("shard 1/2 --timings absent.json a b c d");
  expect([run.status, lines(run).length]).toEqual([0, 2]);
  expect(run.stderr).toContain("warning: there is no timings file absent.json");
});

test("an empty shard prints nothing, and says so loudly", () => {
  const { status, stdout, stderr } = sandbox({ t: csv(SECONDS) }).run("shard 2/2 --timings t t/a");
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr).toMatch(/EMPTY[^]*xargs -r/);
});

test("names stay names: one with a line break needs --null, and none looks like an option", () => {
  const box = sandbox({ t: "{}" });
  const input = "two\nlines\0--watch\0$(a b)\0";
  expect(box.run("shard 1/1 --timings t -0", input).stdout).toBe("$(a b)\0./--watch\0two\nlines\0");
  expect(box.run("shard 1/3 --timings t", input)).toMatchObject({ status: 2, stdout: "" });
  expect(box.run("shard 1/1 --timings t =1+1 --format csv").stdout).not.toMatch(/^=/m);
});

test("--plan keeps tests on their shard, and is never changed", () => {
  const plan = "id,size,machine\nt/a,3,2\nt/Z,3,2\nt/ä,2,1\nt/I,2,1\nt/gone,2,1\n";
  const box = sandbox({ t: csv(SECONDS), "old.csv": plan });
  const shard = (which, more) =>
    lines(box.run(`shard ${which} --timings t ${more}`, TESTS.join("\n")));
  expect(shard("2/2", "--plan old.csv --save-plan new.json")).toEqual(["t/Z", "t/a"]);
  expect(shard("1/2", "--plan old.csv")).toEqual(["t/I", "t/ä", "t/ı"]);
  expect(shard("1/2", "--plan new.json")).toEqual(["t/I", "t/ä", "t/ı"]);
  expect(box.read("old.csv")).toBe(plan);
  expect(box.run("check new.json t").status).toBe(0);
});

test("the first shard to miss its --plan writes it, and later runs stay with it", () => {
  const box = sandbox({ t: csv({ a: 100, b: 99 }), later: csv({ a: 99, b: 100 }) });
  const [first, second] = ["1/2", "2/2"].map((i) => box.run(`shard ${i} --timings t --plan p a b`));
  expect([first.stdout, second.stdout]).toEqual(["a\n", "b\n"]);
  expect([first, second].map(({ stderr }) => stderr.includes("no plan p"))).toEqual([true, false]);
  expect(fingerprintOf(second)).toBe(fingerprintOf(first));
  expect(box.run("shard 1/2 --timings later a b").stdout).toBe("b\n");
  expect(box.run("shard 1/2 --timings later --plan p a b").stdout).toBe("a\n");
});

test("a plan from split keeps its cap, unless there is another", () => {
  const box = sandbox({ t: csv({ a: 6, b: 1, c: 1, d: 1 }) });
  box.run("split t --machines x,y --cap 2 --out p.json");
  const shard = (more) => box.json(`shard 1/2 --timings t --plan p.json a b c d${more}`);
  expect(shard("")).toMatchObject({ seconds: 7, moved: 0 });
  expect(shard(" --cap 3")).toMatchObject({ seconds: 6, moved: 1 });
});

test.each([
  ["0/2 --timings t a", 2, "is no shard"],
  ["3/2 --timings t a", 2, "is no shard"],
  ["1/2 --timings t", 2, "there are no tests"],
  ["1/2 --timings damaged a", 2, "not valid JSON"],
  ["1/2 --timings . a", 2, "it is a folder"],
  ["1/2 --timings t --plan damaged a", 2, "damaged"],
  ["1/2 --timings t --plan p.json --save-plan ./p.json a", 2, "under the other shards"],
  ["1/2 --timings t --max-moves 1 a", 2, "add --plan"],
  ["1/2 --timings t --cap 1 t/a t/Z t/I", 1, "use cap 2"],
])("shard %s exits with %i, and prints no test", (args, status, words) => {
  const run = sandbox({ t: csv(SECONDS), damaged: '{"t/a": 3' }).run(`shard ${args}`);
  expect(run).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
});

test("the longest file comes first with its ids together, and the time counts the workers", () => {
  const box = sandbox({ t: csv({ "a::x": 2, "a::y": 1, b: 2, z: 5 }) });
  const run = box.run("shard 1/1 --timings t --workers 2 a::x a::y b z");
  expect(lines(run)).toEqual(["z", "a::x", "a::y", "b"]);
  expect(run.stderr).toContain("expected 5 s on 2 workers");
});

test.each([
  "\n2 tests collected in 0.01s\n",
  "2/3 tests collected (1 deselected) in 61.84s (0:01:01)",
  "\n=== warnings summary ===\na.py::x\n  a.py:3: Odd\n\n-- Docs: warnings\n2 tests collected in 1.0s\n",
])("pytest's closing lines %j are no tests", (end) => {
  const run = sandbox({ t: "{}" }).run("shard 1/1 --timings t", `a.py::x\na.py::y[b c]\n${end}`);
  expect(lines(run)).toEqual(["a.py::x", "a.py::y[b c]"]);
});

test("a list that pytest could not complete is refused", () => {
  const input = "a.py::x\n\n1 test collected, 1 error in 0.1s\n";
  const run = sandbox({ t: "{}" }).run("shard 1/1 --timings t", input);
  expect(run).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("never run"),
  });
});
