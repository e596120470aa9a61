import { expect, test } from "vitest";
import { expectDisagreementToFail, expectLevelShards, project, SURROUNDINGS } from "./project.js";
import { testFiles, timingsFor } from "./project.js";

const pathOf = (name) => `e2e/${name}.spec.js`;
const textOf = (record) =>
  `const fs = require("node:fs"); require("@playwright/test").test("runs", () => ${record});`;

function playwright(projects, files) {
  const options = { timings: "times.json", receipt: "r/{shard}.json", report: "report.json" };
  const reporter = [["line"], ["@evenkeel/shard/playwright", options]];
  const config = { testDir: "e2e", workers: 1, fullyParallel: true, reporter, projects };
  const made = project("@playwright/test", "cli.js", {
    "playwright.config.js": `module.exports = ${JSON.stringify(config)};`,
    ...files,
  });
  const run = (args, how?) => made.run(["test", `--config=${made.root}`, ...args], how);
  return Object.assign(run, made);
}

test("Playwright runs each test once, on level shards, and its receipts show a fault", () => {
  const run = playwright([{ name: "all" }], {
    ...testFiles(pathOf, textOf),
    "times.json": timingsFor((name) => `${name}.spec.js`),
  });
  expectLevelShards(
    SURROUNDINGS.map((how, i) => run([`--shard=${i + 1}/3`], how)),
    [],
  );
  expectDisagreementToFail(run, pathOf, () => run(["--shard=2/3", "--list"]));
});

test("a parallel file is shared out, but for its serial groups and what shares a hook", () => {
  const cases = (prefix, count) =>
    Array.from({ length: count }, (_, i) => `test("${prefix}${i}", () => {});`).join("\n");
  const head = 'const { test } = require("@playwright/test");';
  const run = playwright([{}], {
    [pathOf("big")]: `${head} ${cases("free", 12)}
      test.describe.serial("flow", () => { ${cases("step", 4)} });
      test.describe("db", () => { test.beforeAll(() => {}); ${cases("query", 4)} });`,
    [pathOf("ordered")]:
      `${head} test.describe.configure({ mode: "default" }); ${cases("turn", 4)}`,
  });
  const shards = [1, 2, 3].map((i) =>
    run([`--shard=${i}/3`, "--list"]).output.match(/(?<=› )[a-z]+\d+$/gm),
  );
  expect(shards.map(({ length }) => length)).toEqual([8, 8, 8]);
  expect(new Set(shards.flat()).size).toBe(24);
  const holding = (prefix) => shards.filter((all) => all.some((name) => name.startsWith(prefix)));
  expect(["step", "query", "turn"].map((prefix) => holding(prefix).length)).toEqual([1, 1, 1]);
});

test("our report counts beforeAll, and names a case as the other reports do", () => {
  const run = playwright([{ name: "all" }], {
    [pathOf("slow")]: `const { test } = require("@playwright/test");
      test.beforeAll(() => new Promise((done) => setTimeout(done, 310)));
      test.describe("cart", () => { test("adds", () => {}); });`,
  });
  expect(run([]).status).toBe(0);
  const { seconds, cases } = run.evenkeel("timings report.json");
  expect(seconds[pathOf("slow")]).toBeGreaterThan(0.3);
  expect(cases[pathOf("slow")]).toEqual([["[all] cart › adds", expect.any(Number)]]);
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
