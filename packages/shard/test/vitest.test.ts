import { expect, test } from "vitest";
import { expectDisagreementToFail, expectLevelShards, expectLongestFirst } from "./project.js";
import { project, SURROUNDINGS, testFiles, timingsFor } from "./project.js";

const pathOf = (name) => `test/${name}.test.mjs`;
const textOf = (record) =>
  `import fs from "node:fs"; import { test } from "vitest"; test("runs", () => ${record});`;

const config = (sequencer) => `
  import Sequencer, { createSequencer } from "@evenkeel/shard/vitest";
  const quick = { pool: "threads", isolate: false };
  export default { cacheDir: "cache", test: {
    sequence: { sequencer: ${sequencer} },
    maxWorkers: 1,
    projects: [
      { test: { ...quick, name: "all" } },
      { test: { ...quick, name: "again", include: ["test/shared.test.mjs"] } },
    ],
  } };`;

function vitest(sequencer, files) {
  const all = { "vitest.config.mjs": config(sequencer), ...files };
  const made = project("vitest", "vitest.mjs", all);
  const run = (shard, how?, ...more) =>
    made.run(["run", `--root=${made.root}`, `--shard=${shard}`, ...more], how);
  return Object.assign(run, made);
}

test("Vitest runs each test once, on level shards, longest first, and its receipts show a fault", () => {
  const run = vitest('createSequencer({ timings: "times.json", receipt: "r/{shard}.json" })', {
    ...testFiles(pathOf, textOf),
    "times.json": timingsFor(pathOf),
  });
  const shards = SURROUNDINGS.map((how, i) => run(`${i + 1}/3`, how));
  expectLevelShards(shards);
  expectLongestFirst(shards);
  expectDisagreementToFail(run, pathOf, () => run("2/3"));
});

test("Vitest passes on a shard left empty by a file in two projects, and with no timings", () => {
  const run = vitest("Sequencer", testFiles(pathOf, textOf, ["shared"]));
  const [first, second] = [run("1/2"), run("2/2")];
  expect(first).toMatchObject({ status: 0, ran: ["shared", "shared"] });
  expect(first.stderr).toContain("there is no timings file");
  expect(second).toMatchObject({ status: 0, ran: [] });
  expect(second.stderr).toContain("EMPTY");
});

test("our reporter counts the imports and hooks of a file", () => {
  const run = vitest("Sequencer", {
    [pathOf("slow")]: `import { beforeAll, test } from "vitest";
      const wait = () => new Promise((done) => setTimeout(done, 210));
      await wait(); beforeAll(wait); test("quick", () => {});`,
  });
  expect(run("1/1", {}, "--reporter=@evenkeel/shard/vitest-reporter").status).toBe(0);
  expect(run.evenkeel("timings evenkeel-report.json").seconds[pathOf("slow")]).toBeGreaterThan(0.4);
});

test("Vitest fails on damaged timings, and runs nothing", () => {
  const run = vitest("Sequencer", { ...testFiles(pathOf, textOf), "evenkeel-timings.json": '{"a' });
  const { status, ran, output } = run("1/2");
  expect([status, ran]).toEqual([1, []]);
  expect(output).toContain("not valid JSON");
});
