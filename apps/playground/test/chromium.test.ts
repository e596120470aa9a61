import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { findChromium } from "./chromium.js";

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "evenkeel-"));
  vi.spyOn(console, "warn").mockImplementation(() => undefined);
});
afterEach(() => rmSync(folder, { recursive: true }));

function program(name: string, status = 0) {
  writeFileSync(join(folder, name), `#!/bin/sh\nexit ${status}\n`, { mode: 0o755 });
  return join(folder, name);
}

const find = (env = {}, installers: string[][] = []) =>
  findChromium({ env: { PATH: folder, ...env }, places: [], installers });

test("the setting comes before the PATH, and a wrong one is not passed over", () => {
  const onPath = program("chromium");
  const mine = program("mine");
  expect(find()).toBe(onPath);
  expect(find({ EVENKEEL_CHROMIUM: mine })).toBe(mine);
  expect(() => find({ EVENKEEL_CHROMIUM: join(folder, "gone") })).toThrow(/no working browser/);
});

test("with no working browser, installers run until there is one", () => {
  program("chromium-browser", 1);
  const installed = join(folder, "chromium");
  expect(find({}, [["false"], ["cp", program("packed"), installed]])).toBe(installed);
});

test("when none can be installed, the tests fail and say what to do", () => {
  const offline = ["sh", "-c", "echo no network >&2; exit 1"];
  expect(() => find({}, [offline])).toThrow(/set EVENKEEL_CHROMIUM[^]*no network/);
});
