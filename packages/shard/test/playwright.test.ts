import { expect, test } from "vitest";
import { expectLevelShards, project, SURROUNDINGS, testFiles, timingsFor } from "./project.js";

const pathOf = (name) => `e2e/${name}.spec.js`;
const textOf = (record) =>
  `const fs = require("node:fs"); require("@playwright/test").test("runs", () => ${record});`;

function playwright(projects, files) {
  const reporter = [["dot"], ["@evenkeel/shard/playwright", { timings: "times.json" }]];
  const config = { testDir: "e2e", workers: 1, fullyParallel: true, reporter, projects };
  const { root, run } = project("@playwright/test", "cli.js", {
    "playwright.config.js": `module.exports = ${JSON.stringify(config)};`,
    ...files,
  });
  return (args, how) => run(["test", `--config=${root}`, ...args], how);
}

test("Playwright runs each test once, on level shards, with timings named from testDir", () => {
  const run = playwright([{ name: "all" }, { name: "again", testMatch: "shared.spec.js" }], {
    ...testFiles(pathOf, textOf),
    "times.json": timingsFor((name) => `${name}.spec.js`),
  });
  expectLevelShards(SURROUNDINGS.map((how, i) => run([`--shard=${i + 1}/3`], how)));
});

test("a setup project runs only on the shards that need it, and is sharded with --no-deps", () => {
  const projects = [
    { name: "setup", testMatch: "setup.spec.js" },
    { name: "shop", testMatch: "cart.spec.js", dependencies: ["setup"] },
  ];
  const run = playwright(projects, testFiles(pathOf, textOf, ["setup", "cart"]));
  expect(run(["--shard=1/2"])).toMatchObject({ status: 0, ran: ["cart", "setup"] });
  expect(run(["--shard=2/2"])).toMatchObject({ status: 0, ran: [] });
  expect(run(["--shard=1/2", "--no-deps", "--list"]).output).toContain("Total: 1 test in 1 file");
});

test("Playwright fails on damaged timings, and runs nothing", () => {
  const run = playwright([{}], { ...testFiles(pathOf, textOf, ["big"]), "times.json": '{"a' });
  const { status, ran, output } = run(["--shard=1/1"]);
  expect([status, ran]).toEqual([1, []]);
  expect(output).toContain("not valid JSON");
});
