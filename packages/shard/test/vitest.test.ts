import { expect, test } from "vitest";
import { expectLevelShards, project, SURROUNDINGS, testFiles, timingsFor } from "./project.js";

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
  const { root, run } = project("vitest", "vitest.mjs", all);
  return (shard, how) => run(["run", `--root=${root}`, `--shard=${shard}`], how);
}

test("Vitest runs each test once, on level shards", () => {
  const run = vitest('createSequencer({ timings: "ci/times.json" })', {
    ...testFiles(pathOf, textOf),
    "ci/times.json": timingsFor(pathOf),
  });
  expectLevelShards(SURROUNDINGS.map((how, i) => run(`${i + 1}/3`, how)));
});

test("Vitest passes on a shard left empty by a file in two projects, and with no timings", () => {
  const run = vitest("Sequencer", testFiles(pathOf, textOf, ["shared"]));
  const [first, second] = [run("1/2"), run("2/2")];
  expect(first).toMatchObject({ status: 0, ran: ["shared", "shared"] });
  expect(first.stderr).toContain("there is no timings file");
  expect(second).toMatchObject({ status: 0, ran: [] });
  expect(second.stderr).toContain("EMPTY");
});

test("Vitest fails on damaged timings, and runs nothing", () => {
  const run = vitest("Sequencer", { ...testFiles(pathOf, textOf), "evenkeel-timings.json": '{"a' });
  const { status, ran, output } = run("1/2");
  expect([status, ran]).toEqual([1, []]);
  expect(output).toContain("not valid JSON");
});
