// Runs the command that the page offers.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { copied, downloaded, folder, fromRoot } from "./browser.js";

/** Runs a copied line in a real shell, with the real command behind its first word. */
export function runInShell(command: string) {
  const script = `evenkeel() { "$NODE" "$RUN" "$MAIN" "$@"; }; ${command} --format csv`;
  const env = {
    NODE: process.execPath,
    RUN: fromRoot("scripts/run.js"),
    MAIN: fromRoot("apps/cli/src/main.ts"),
    PATH: process.env.PATH,
  };
  return execFileSync("sh", ["-c", script], { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
}

/** Saves the files that the page names, as a user would, and runs the command on them. */
export async function expectSamePlanFromCommand(page: Page) {
  for (const file of await page.locator(".take-away .link").allTextContents()) {
    writeFileSync(join(folder, file), (await downloaded(page, `Download ${file}`)).text);
  }
  const command = await copied(page, "Copy command");
  expect(runInShell(command)).toBe((await downloaded(page, "Download CSV")).text);
}
