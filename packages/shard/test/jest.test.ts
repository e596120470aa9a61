import { join } from "node:path";
import { expect, test } from "vitest";
import { expectDisagreementToFail, expectLevelShards, expectLongestFirst } from "./project.js";
import { project, SURROUNDINGS, testFiles, timingsFor } from "./project.js";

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
  const made = project("jest", "bin/jest.js", {
    "jest.config.js": config(sequencer),
    ...files,
  });
  const flags = ["-i", `--config=${join(made.root, "jest.config.js")}`];
  return Object.assign((args, how?) => made.run([...flags, ...args], how), made);
}

test("Jest runs each test once, on level shards, longest first, and its receipts show a fault", () => {
  const run = jest("@evenkeel/shard/jest", {
    ...testFiles(pathOf, textOf),
    "times.json": timingsFor(pathOf),
  });
  const named = { EVENKEEL_TIMINGS: "times.json", EVENKEEL_RECEIPT: "r/{shard}.json" };
  const shard = (how, i) => run([`--shard=${i + 1}/3`], { ...how, env: { ...how.env, ...named } });
  const shards = SURROUNDINGS.map(shard);
  expectLevelShards(shards);
  expectLongestFirst(shards);
  expectDisagreementToFail(run, pathOf, () => shard({}, 1));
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
