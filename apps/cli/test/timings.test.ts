import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./command.js";

const recorded = (name) =>
  readFileSync(new URL(`../../../packages/io/test/reports/fixtures/${name}`, import.meta.url));

const junit = (name, time) => `<testsuite name="${name}" time="${time}"/>`;

test("reports of real runners become one file, which shard and split take", () => {
  const names = ["jest.json", "playwright.json", "pytest.xml"];
  const box = sandbox(Object.fromEntries(names.map((name) => [name, recorded(name)])));
  const { status, stderr } = box.run([
    "timings",
    ...names,
    "--root",
    "/home/ci/shop",
    "-o",
    "t.json",
  ]);
  expect([status, stderr]).toEqual([0, "wrote t.json: 10 tests measured, 5 without a time\n"]);
  const { seconds } = JSON.parse(box.read("t.json"));
  expect(seconds).toMatchObject({ "jest/shared.test.js": 0.703, "e2e/cart/cart.spec.js": 0.311 });
  const shard = box.json("shard 1/1 --timings t.json jest/shared.test.js tests/cart/test_cart.py");
  expect(shard.seconds).toBeCloseTo(0.703 + 0.305);
  expect(box.json("split t.json --machines 1").machines[0].jobs).toHaveLength(13);
});

test("an update from a partial run keeps the other entries", () => {
  const box = sandbox({ a: junit("a.js", 1), b: junit("b.js", 2) });
  box.run("timings a b --out t.json");
  expect(box.run("timings - --out t.json", junit("b.js", 5)).stderr).toContain("1 kept");
  expect(JSON.parse(box.read("t.json")).seconds).toEqual({ "a.js": 1, "b.js": 5 });
});

test("without --out the timings go to standard output", () => {
  const { stdout } = sandbox().run("timings -", junit("a.js", 1));
  expect(JSON.parse(stdout)).toEqual({
    format: "evenkeel-timings",
    version: 1,
    seconds: { "a.js": 1 },
  });
});

const stored = (version) => `{"format":"evenkeel-timings","version":${version},"seconds":{"b":1}}`;

test.each([
  ["is damaged", stored(1).slice(0, -3), "good", "not valid JSON"],
  ["is newer", stored(3), "good", "upgrade"],
  ["is another tool's", '{"spec/a_spec.rb":1}', "good", "would be lost"],
  ["would get a damaged report", stored(1), "good bad", "not valid XML"],
])("a file that %s is left alone", (_, old, reports, words) => {
  const box = sandbox({ "t.json": old, good: junit("a.js", 1), bad: "<testsuite><testcase" });
  const { status, stderr } = box.run(`timings ${reports} --out t.json`);
  expect([status, box.read("t.json")]).toEqual([2, old]);
  expect(stderr).toContain(words);
  expect(readdirSync(box.cwd).sort()).toEqual(["bad", "good", "t.json"]);
});

test("the times of cases are stored: ids are dealt by them, and a retry changes nothing", () => {
  const report = (cases) =>
    `<testsuite name="pytest">${Object.entries(cases)
      .map(([name, time]) => `<testcase classname="t.test_a" name="${name}" time="${time}"/>`)
      .join("")}</testsuite>`;
  const box = sandbox({ all: report({ x: 8, y: 1, z: 2 }), retry: report({ y: 1 }) });
  box.run("timings all --out t.json");
  const before = box.read("t.json");
  expect(box.run("timings retry --out t.json").stderr).toContain("only in part");
  expect(box.read("t.json")).toBe(before);
  const ids = [..."xyz"].map((name) => `t/test_a.py::${name}`);
  const shard = box.json(`shard 1/2 --timings t.json ${ids.join(" ")}`);
  expect(shard).toMatchObject({ tests: [ids[0]], seconds: 8 });
});
