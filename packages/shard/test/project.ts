// A small project in a folder of its own, with the built package and the real runners installed.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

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
  return Object.fromEntries(names.map((name) => [pathOf(name), textOf(record(name))]));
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
      const ran = fs.readFileSync(log, "utf8").split("\n").filter(Boolean).sort();
      return { status, ran, stderr, output: stdout + stderr };
    },
  };
}

/** Each of three shards runs in another locale, and the second from another folder. */
export const SURROUNDINGS = [
  { env: { LC_ALL: "C" } },
  { env: { LC_ALL: "sv_SE.UTF-8" }, cwd: "elsewhere" },
  { env: { LC_ALL: "tr_TR.UTF-8" } },
];

/** `shared` belongs to two projects, so it runs twice. */
export function expectLevelShards(shards) {
  for (const { status, output } of shards) expect(status, output).toBe(0);
  const everything = [...Object.keys(SECONDS), "shared"].sort();
  expect(shards.flatMap(({ ran }) => ran).sort()).toEqual(everything);
  const loads = shards.map(({ ran }) => [...new Set(ran)].reduce((s, n) => s + SECONDS[n], 0));
  expect(loads).toEqual([12, 12, 12]);
  for (const { stderr } of shards)
    expect(stderr).toMatch(/expected 12 s.*6 of 7 tests had a timing/);
  const fingerprints = shards.map(({ stderr }) => /fingerprint (\w{16})/.exec(stderr)[1]);
  expect(new Set(fingerprints).size).toBe(1);
}
