// Compares what is public with the reports in surface/. After a deliberate addition, rewrite them
// with `pnpm exec vitest run test/surface --update`. Nothing may be taken out of them.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../apps/cli/src/program.js";
import { ts } from "./support/examples.js";
import { libraries, ROOT } from "./support/workspace.js";

const typesOf = (target) => target.types ?? typesOf(target.import ?? target.default);

function entriesOf({ name, folder, exports }) {
  return Object.entries(exports)
    .filter(([path]) => path !== "./internal" && path !== "./package.json")
    .map(([path, target]) => [name + path.slice(1), join(folder, typesOf(target))]);
}

const program = ts.createProgram(
  libraries.flatMap(entriesOf).map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The declarations of the exports, and of the package's other types that they mention. */
function report(folder, [specifier, file]) {
  const exports = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  );
  const symbols = new Set(exports.map(resolved));
  const isOwn = (node) =>
    ts.isSourceFile(node.parent ?? node) &&
    node.getSourceFile().fileName.startsWith(`${folder}/dist`);
  function follow(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && resolved(symbol).declarations?.some(isOwn)) symbols.add(resolved(symbol));
    ts.forEachChild(node, follow);
  }
  const texts = [];
  for (const symbol of symbols) {
    for (const node of symbol.declarations) {
      follow(node);
      const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
      texts.push([symbol.name, text.replace(/^(export )?(declare )?/, "")]);
    }
  }
  texts.sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
  const names = exports.map(({ name }) => `export ${name}`).sort();
  return `# ${specifier}\n\n${names.join("\n")}\n\n${texts.map(([, text]) => text).join("\n\n")}\n`;
}

test.each(libraries)("$name exports what its report says", async (manifest) => {
  const text = entriesOf(manifest).map((entry) => report(manifest.folder, entry));
  await expect(text.join("\n")).toMatchFileSnapshot(`../surface/${basename(manifest.folder)}.txt`);
});

test("the command has the arguments and flags that its report says", async () => {
  const text = createProgram().commands.map((command) => {
    const flags = command.options.map(({ flags, argChoices, mandatory }) =>
      [" ", flags, argChoices?.join("|"), mandatory && "(required)"].filter(Boolean).join(" "),
    );
    return `evenkeel ${command.name()} ${command.usage()}\n${flags.join("\n")}\n`;
  });
  await expect(text.join("\n")).toMatchFileSnapshot("../surface/command.txt");
});

test("the manual names every flag and every error code", () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const pages = ["command", "streams", "sharding", "reports", "library"];
  const manual = pages.map((page) => read(`docs/${page}.md`)).join();
  const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => long));
  const codes = read("packages/core/src/error.ts").match(/(?<=\| ")[A-Z_]+/g);
  expect([...flags, ...codes].filter((name) => !manual.includes(name))).toEqual([]);
});
