import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csv, sandbox } from "./command.js";

const frozen = readFileSync(new URL("frozen/receipt-v1.json", import.meta.url), "utf8");

/** Two shards, each with the arguments given for it. */
function dealt(first, second) {
  const box = sandbox({
    old: csv({ "t/a": 9, "t/b": 5, "t/c": 4 }),
    near: csv({ "t/a": 10, "t/b": 5, "t/c": 4 }),
    new: csv({ "t/a": 5, "t/b": 9, "t/c": 4 }),
  });
  for (const [i, args] of [first, second].entries()) {
    box.run(`shard ${i + 1}/2 --receipt r/{shard}.json --timings ${args}`);
  }
  return box;
}

const ALL = "t/a t/b t/c";
const CHECK = "check-shards r/1.json r/2.json";
const verdict = (box, args = CHECK) => {
  const { status, stdout } = box.run(`${args} --format json`);
  return { status, ...JSON.parse(stdout) };
};

test("shards that agree pass, also when one ran in another folder", () => {
  const box = dealt(`old ${ALL}`, `old ${ALL}`);
  const stdout = "valid  3 tests on 2 shards, each dealt once\n";
  expect(box.run(CHECK)).toEqual({ status: 0, stdout, stderr: "" });
  box.run(`shard 1/2 --receipt r/1.json --timings none ${ALL}`);
  box.run("shard 2/2 --receipt 2.json --timings none a b c", "", { cwd: join(box.cwd, "r") });
  expect(box.run(CHECK).stdout).toBe(stdout);
});

test("shards with different timings fail, and the tests are named", () => {
  const { status, stdout, stderr } = dealt(`old ${ALL}`, `new ${ALL}`).run(CHECK);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^on no shard +t\/b\non shards 1, 2 +t\/a\ninvalid/);
  expect(stderr).toContain("different tests, timings");
});

test("different timings that deal the same pass, with a warning", () => {
  const { status, stderr } = dealt(`old ${ALL}`, `near ${ALL}`).run(CHECK);
  expect([status, stderr]).toEqual([0, expect.stringContaining("different tests, timings")]);
});

test("a test that only one shard knew, and left to the other, is lost", () => {
  const box = dealt(`old ${ALL}`, "old t/a t/b");
  expect(verdict(box)).toMatchObject({ status: 1, lost: ["t/c"], repeated: [] });
});

test("a shard that is missing, there twice or of another run fails", () => {
  const box = dealt(`old ${ALL}`, `old ${ALL}`);
  box.run(`shard 2/3 --receipt other.json --timings old ${ALL}`);
  const problems = (args) => {
    const found = verdict(box, `check-shards ${args}`);
    expect(found.status).toBe(1);
    return found.problems.join("; ");
  };
  expect(problems("r/1.json")).toBe("shard 2/2 has no receipt");
  expect(problems("r/1.json r/2.json r/2.json")).toBe("shard 2/2 has 2 receipts");
  expect(problems("r/1.json other.json")).toContain("runs with 2 and 3 shards");
  expect(problems("none/*.json")).toBe("there is no file none/*.json; there is no receipt");
});

test("a receipt of version 1 still opens", () => {
  const box = dealt(`old ${ALL}`, `old ${ALL}`);
  box.write("r/1.json", frozen);
  expect(verdict(box)).toMatchObject({ status: 0, tests: 3 });
});

test.each([
  [frozen.slice(0, -9), "not valid JSON"],
  [frozen.replace('"version": 1', '"version": 2'), "upgrade"],
  [frozen.replace('"shard": 1', '"shard": 3'), "number is damaged"],
  [frozen.replace('"a"', "7"), "lists of tests are damaged"],
  ["{}", 'expected the format "evenkeel-receipt"'],
])("bad receipt %# is refused", (text, words) => {
  const run = sandbox({ r: text }).run("check-shards r");
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test("a receipt replaces no other kind of file", () => {
  const box = sandbox({ t: "{}", notes: "keep" });
  for (const path of ["t", "notes"]) {
    const run = box.run(`shard 1/1 --timings t --receipt ${path} a`);
    expect(run).toMatchObject({ status: 2, stdout: "" });
  }
  expect([box.read("t"), box.read("notes")]).toEqual(["{}", "keep"]);
});

test("no sharding command lets a name steer the terminal", () => {
  const name = "a\u009b2J\u202e";
  const box = sandbox({ t: JSON.stringify({ [name]: 1 }) });
  const runs = [
    ["timings", "t"],
    ["shard", "2/2", "--timings", "t", "--receipt", "r", name],
    ["shard", "1/1", "--timings", "t", "--format", "json", name],
    ["shard", "1/1", "--timings", "t", "other"],
    ...["table", "json", "csv"].map((format) => ["check-shards", "r", "--format", format]),
  ].map((args) => box.run(args));
  const said = runs.map(({ stdout, stderr }) => stdout + stderr);
  expect([...said, box.read("r")].join()).toMatch(/^[ -~\n]*$/);
  expect(said.filter((text) => text.includes("\\u009b2J\\u202e"))).toHaveLength(6);
});
