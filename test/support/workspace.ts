// The checkout, as the tests of packaging and of the docs see it.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Each package that would be published: its manifest, with its `folder`. */
export const published = ["packages", "apps"]
  .flatMap((parent) => readdirSync(join(ROOT, parent)).map((name) => join(ROOT, parent, name)))
  .map((folder) => ({ ...readManifest(folder), folder }))
  .filter((manifest) => !manifest.private);

export const libraries = published.filter((manifest) => manifest.exports);

/** A folder outside the checkout, removed after the file's tests. Call it at the top level. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "evenkeel-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The settings of the package manager that runs the tests must not leak into the ones they run. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_|pnpm_|NODE_PATH$|FORCE_COLOR$)/.test(name) ||
      /^npm_config_(registry|cache|.*proxy|cafile|userconfig)$/.test(name),
  ),
);

/** Resolves to standard output, and rejects with all output if the program fails. */
export function run(cwd, program, args, extraEnv = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...env, ...extraEnv }, maxBuffer: 1 << 26 };
    execFile(program, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ).stdin.end();
  });
}

/** Makes `target` a git repository of the working tree, with uncommitted changes included. */
export async function cloneWorkingTree(target) {
  const made = ["node_modules", "dist", ".git", ".turbo"];
  cpSync(ROOT, target, { recursive: true, filter: (path) => !made.includes(basename(path)) });
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  await run(target, "git", ["init", "-q", "-b", "main"]);
  await run(target, "git", ["add", "."]);
  await run(target, "git", [...settings.flatMap((s) => ["-c", s]), "commit", "-qm", "Copy"]);
}
