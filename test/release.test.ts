// The repository as a whole: installed from git, and versioned by changesets.
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { cloneWorkingTree, published, readManifest, ROOT } from "./support/workspace.js";
import { run, scratchFolder } from "./support/workspace.js";

const scratch = scratchFolder();
const clone = join(scratch, "clone");

beforeAll(() => cloneWorkingTree(clone));

test("the root manifest repeats each library that the command bundles, at the same version", () => {
  const bundled = published.flatMap(({ bin, dependencies = {}, devDependencies }) =>
    Object.entries(bin ? devDependencies : dependencies),
  );
  const libraries = bundled.filter(([, range]) => !range.startsWith("workspace:"));
  expect(readManifest(ROOT).devDependencies).toMatchObject(Object.fromEntries(libraries));
});

test("the command installs from a git URL, and runs the main job", async () => {
  const prefix = join(scratch, "prefix");
  const url = `git+${pathToFileURL(clone)}`;
  const flags = ["-g", "--install-links", "--prefix", prefix, "--no-audit", "--prefer-offline"];
  await run(scratch, "npm", ["install", ...flags, url]);
  const args = ["split", join(ROOT, "examples/test-suite.csv"), "--machines", "4", "--cap", "6"];
  expect(await run(scratch, join(prefix, "bin/evenkeel"), args)).toContain("optimal");
}, 400_000);

test("a changeset versions its package and leaves the unrelated ones", async () => {
  const changesets = join(clone, ".changeset");
  rmSync(changesets, { recursive: true });
  mkdirSync(changesets);
  symlinkSync(join(ROOT, ".changeset/config.json"), join(changesets, "config.json"));
  symlinkSync(join(ROOT, "node_modules"), join(clone, "node_modules"));
  writeFileSync(join(changesets, "trial.md"), '---\n"@evenkeel/online": minor\n---\n\nA trial.\n');
  await run(clone, join(ROOT, "node_modules/.bin/changeset"), ["version"]);
  const changed = published.filter(
    ({ folder, version }) => readManifest(join(clone, relative(ROOT, folder))).version !== version,
  );
  expect(changed.map(({ name }) => name)).toEqual(["@evenkeel/online"]);
});
