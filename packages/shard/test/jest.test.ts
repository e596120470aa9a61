import { join } from "node:path";
import { expect, test } from "vitest";
import { expectLevelShards, project, SURROUNDINGS, testFiles, timingsFor } from "./project.js";

const pathOf = (name) => `test/${name}.test.js`;
const textOf = (record) => `const fs = require("node:fs"); test("runs", () => ${record});`;

const config = (sequencer) => `
  const quick = { transform: {}, cacheDirectory: __dirname + "/cache" };
  module.exports = {
    testSequencer: "${sequencer}",
    watchman: false,
    projects: [
      { ...quick, displayName: "all" },
      { ...quick, displayName: "again", testMatch: ["**/shared.test.js"] },
    ],
  };`;

function jest(sequencer, files) {
  const { root, run } = project("jest", "bin/jest.js", {
    "jest.config.js": config(sequencer),
    ...files,
  });
  return (args, how) => run(["-i", `--config=${join(root, "jest.config.js")}`, ...args], how);
}

test("Jest runs each test once, on level shards", () => {
  const run = jest("@evenkeel/shard/jest", {
    ...testFiles(pathOf, textOf),
    "evenkeel-timings.json": timingsFor(pathOf),
  });
  expectLevelShards(SURROUNDINGS.map((how, i) => run([`--shard=${i + 1}/3`], how)));
});

test("Jest fails on damaged timings, named from CommonJS, and runs nothing", () => {
  const run = jest("./sequencer.cjs", {
    ...testFiles(pathOf, textOf),
    "sequencer.cjs": `module.exports = require("@evenkeel/shard/jest").createSequencer({ timings: "t.json" });`,
    "t.json": "",
  });
  const { status, ran, output } = run(["--shard=1/2"]);
  expect([status, ran]).toEqual([1, []]);
  expect(output).toContain("t.json: this holds no tests with times");
});

test("Jest still remembers failures, and without --shard nothing is said", () => {
  const run = jest("@evenkeel/shard/jest", {
    ...testFiles(pathOf, textOf, ["big"]),
    ...testFiles(pathOf, (record) => textOf(`{ ${record}; throw new Error(); }`), ["low"]),
  });
  const first = run([]);
  expect(first.ran).toEqual(["big", "low"]);
  expect(first.stderr).not.toContain("evenkeel:");
  expect(run(["--onlyFailures"]).ran).toEqual(["low"]);
});
