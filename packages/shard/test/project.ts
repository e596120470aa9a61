// A small project in a folder of its own, with the built package and the real runners installed.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { BIN } from "../../../apps/cli/test/command.js";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

/** Three shards of 12 s are possible. No split with even counts is that level. */
const SECONDS = { huge: 12, big: 7, shared: 5, "deep/mid": 3, low: 3, fresh: 4, tiny: 2 };

export function folderWith(files) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "evenkeel-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), text);
  }
  return root;
}

export const timingsFile = (seconds) =>
  JSON.stringify({ format: "evenkeel-timings", version: 1, seconds });

/** `fresh` has no timing, and its time in SECONDS is the median of the others. */
export function timingsFor(pathOf) {
  const known = Object.entries({ ...SECONDS, deleted: 99 }).filter(([name]) => name !== "fresh");
  return timingsFile(Object.fromEntries(known.map(([name, time]) => [pathOf(name), time])));
}

/** `textOf(record)` is a test file that evaluates `record` when its test runs. */
export function testFiles(pathOf, textOf, names = Object.keys(SECONDS)) {
  const record = (name) => `fs.appendFileSync(process.env.RAN, "${name}\\n")`;
  // Left to themselves, Vitest and Jest start with the largest file. Here that is the quickest.
  const padding = (name) => "\n".repeat(20 * (12 - SECONDS[name]));
  return Object.fromEntries(
    names.map((name) => [pathOf(name), textOf(record(name)) + padding(name)]),
  );
}

export function project(runner, bin, files) {
  const root = folderWith({ "package.json": "{}", "elsewhere/.keep": "", ...files });
  const links = { "@evenkeel/shard": PACKAGE, [runner]: join(PACKAGE, "node_modules", runner) };
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(dirname(join(root, "node_modules", name)), { recursive: true });
    fs.symlinkSync(fs.realpathSync(target), join(root, "node_modules", name), "junction");
  }
  const log = join(root, "ran.log");
  const outer = Object.entries(process.env).filter(([key]) => !/^(VITEST|EVENKEEL)/.test(key));

  return {
    root,
    run(args, { cwd = ".", env = {} } = {}) {
      fs.writeFileSync(log, "");
      const command = [join(root, "node_modules", runner, bin), ...args];
      const { status, stdout, stderr } = spawnSync(process.execPath, command, {
        cwd: join(root, cwd),
        env: { ...Object.fromEntries(outer), NO_COLOR: "1", RAN: log, ...env },
        encoding: "utf8",
      });
      const order = fs.readFileSync(log, "utf8").split("\n").filter(Boolean);
      return { status, order, ran: [...order].sort(), stderr, output: stdout + stderr };
    },
    /** The result of the built command, as JSON. */
    evenkeel(args) {
      const options = { cwd: root, encoding: "utf8" };
      const { status, stdout } = spawnSync(process.execPath, [BIN, ...args.split(" ")], options);
      return { status, ...JSON.parse(stdout) };
    },
  };
}

/** Three shards have left their receipts. The second runs again, with other timings. */
export function expectDisagreementToFail({ root, evenkeel }, pathOf, runSecond) {
  const check = () => evenkeel("check-shards r/1.json r/2.json r/3.json --format json");
  expect(check()).toMatchObject({ status: 0, tests: 7 });
  const names = Object.keys(SECONDS).filter((name) => name !== "huge");
  const other = Object.fromEntries(names.map((name) => [pathOf(name), name === "tiny" ? 99 : 1]));
  fs.writeFileSync(join(root, "times.json"), timingsFile(other));
  expect(runSecond().status).toBe(0);
  const { status, lost } = check();
  expect(status).toBe(1);
  expect(lost.length).toBeGreaterThan(0);
}

/** The shards ran with one worker, so they ended their files in the order that they began them. */
export function expectLongestFirst(shards) {
  for (const { order } of shards) {
    const seconds = [...new Set(order)].map((name) => SECONDS[name]);
    expect(seconds).toEqual([...seconds].sort((a, b) => b - a));
  }
}

/** Each of three shards runs in another locale, and the second from another folder. */
export const SURROUNDINGS = [
  { env: { LC_ALL: "C" } },
  { env: { LC_ALL: "sv_SE.UTF-8" }, cwd: "elsewhere" },
  { env: { LC_ALL: "tr_TR.UTF-8" } },
];

/** `twice` are the files that belong to two projects. */
export function expectLevelShards(shards, twice = ["shared"]) {
  for (const { status, output } of shards) expect(status, output).toBe(0);
  const everything = [...Object.keys(SECONDS), ...twice].sort();
  expect(shards.flatMap(({ ran }) => ran).sort()).toEqual(everything);
  const loads = shards.map(({ ran }) => [...new Set(ran)].reduce((s, n) => s + SECONDS[n], 0));
  expect(loads).toEqual([12, 12, 12]);
  for (const { stderr } of shards)
    expect(stderr).toMatch(/expected 12 s.*6 of 7 tests had a timing/);
  const fingerprints = shards.map(({ stderr }) => /fingerprint (\w{16})/.exec(stderr)[1]);
  expect(new Set(fingerprints).size).toBe(1);
}
