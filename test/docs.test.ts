// Runs what the manual shows: `ts` blocks as programs, `sh` blocks that call the command, and
// `console` blocks, whose output must be the one shown.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { codeBlocks, typeErrors, withAssertions } from "./support/examples.js";
import { libraries, published, ROOT, run, scratchFolder } from "./support/workspace.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).map((file) => `docs/${file}`),
  ...published.map(({ folder }) => relative(ROOT, join(folder, "README.md"))),
].filter((page) => page.endsWith(".md"));

const scratch = scratchFolder();
mkdirSync(join(scratch, "node_modules/@evenkeel"), { recursive: true });
mkdirSync(join(scratch, "bin"));
writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
for (const { name, folder } of libraries) symlinkSync(folder, join(scratch, "node_modules", name));
symlinkSync(join(ROOT, "apps/cli/dist/evenkeel.js"), join(scratch, "bin/evenkeel"));
const PATH = join(scratch, "bin") + delimiter + process.env.PATH;

function leadsSomewhere(from, link) {
  const [file, anchor] = link.split("#");
  const target = file === "" ? from : join(dirname(from), file);
  if (!existsSync(target) || anchor === undefined) return existsSync(target);
  const headings = readFileSync(target, "utf8").match(/(?<=^#+ ).*/gm);
  const slug = (text) => text.toLowerCase().replace(/[^\p{L}\d _-]/gu, "");
  return headings.some((heading) => slug(heading).replaceAll(" ", "-") === anchor);
}

const programs = [];

describe.each(pages)("%s", (page) => {
  const path = join(ROOT, page);
  const cwd = join(scratch, page.replace(/\W/g, "-"));
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  const shell = (script) => run(cwd, "bash", ["-euo", "pipefail", "-c", script], { PATH });

  test("links only to files and headings that exist", () => {
    const links = readFileSync(path, "utf8").match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
    expect(links.filter((link) => !leadsSomewhere(path, link))).toEqual([]);
  });

  for (const [i, code] of codeBlocks(path, "ts").entries()) {
    programs.push(join(cwd, `${i}.ts`));
    writeFileSync(join(cwd, `${i}.ts`), code);
    test(`program ${i + 1} prints what it says`, async () => {
      const stdin = { contents: withAssertions(code), loader: "ts" };
      buildSync({ stdin, format: "esm", outfile: join(cwd, `${i}.js`) });
      await expect(run(cwd, process.execPath, [`${i}.js`])).resolves.toBeTypeOf("string");
    });
  }

  for (const [i, script] of codeBlocks(path, "sh").entries()) {
    if (!/(^|\| )evenkeel /m.test(script) || /\b(npm|npx|pnpm)\b/.test(script)) continue;
    test(`script ${i + 1} succeeds`, () => expect(shell(script)).resolves.toBeTypeOf("string"));
  }

  for (const [i, session] of codeBlocks(path, "console").entries()) {
    test(`session ${i + 1} prints what it shows`, async () => {
      const commands = session.match(/(?<=^\$ ).*/gm).join("\n");
      expect(await shell(commands)).toBe(session.replace(/^\$ .*\n/gm, ""));
    });
  }
});

test("every program type-checks", () => {
  const node = { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] };
  expect(typeErrors(programs, { module: "nodenext", skipLibCheck: true, ...node })).toBe("");
});
