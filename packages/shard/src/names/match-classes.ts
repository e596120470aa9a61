// Pairs test files with the dotted names that pytest and Surefire report in place of paths.
import { groupBy } from "./group-by.js";
import { matchPaths } from "./match-paths.js";

const CLASS_FILE = /\.(?:java|kt|scala|groovy|cs|php)$/;
const CLASS_NAME = /^(?:[^./]+\.)*\p{Lu}[^./]*$/u;

/** A name that times a part of a test file. */
export interface ClassMatch {
  readonly name: string;
  /** The Python classes that it goes on to name, as in an id: "::TestCart". Otherwise empty. */
  readonly rest: string;
}

/** A dot in a folder's name looks like any other. */
function partsOf(module: string): string[] {
  return module.replace(/\.py$/, "").split(/[./]/);
}

/** `tests.Cart_test.TestTotals` is a class of a module, which only today's files can point out. */
function inModule(name: string, modules: ReadonlySet<string>): ClassMatch & { stem: string } {
  const parts = partsOf(name);
  let end = parts.length;
  for (let last = end - 1; last >= 0; last--) {
    if (modules.has(parts[last])) end = last + 1;
    // A class starts with a capital, unless it comes straight after a module named as tests are.
    if (!/^_*\p{Lu}/u.test(parts[last]) && !/^test_|_test$/.test(parts[last - 1] ?? "")) break;
  }
  const rest = parts.slice(end).map((part) => `::${part}`);
  return { name, rest: rest.join(""), stem: parts.slice(0, end).join("/") };
}

function stemOf(path: string): string {
  return CLASS_FILE.test(path) ? path.replace(CLASS_FILE, "") : path.replaceAll(".", "/");
}

function* pair(
  files: Map<string, string[]>,
  names: Map<string, ClassMatch[]>,
): Generator<[string, ClassMatch[]]> {
  for (const [stem, found] of matchPaths(files.keys(), names.keys())) {
    const [file, twin] = files.get(stem) ?? [];
    if (twin === undefined) yield [file, found.flatMap((name) => names.get(name) ?? [])];
  }
}

/** The classes of each test that has any. A test may itself be the name of a class. */
export function matchClasses(
  testPaths: readonly string[],
  knownNames: readonly string[],
): Map<string, ClassMatch[]> {
  const dotted = knownNames.filter((name) => !name.includes("/"));
  const modules = testPaths.filter((path) => path.endsWith(".py"));
  const lastParts = new Set(modules.flatMap((path) => partsOf(path).slice(-1)));
  const python = knownNames.filter((name) => !name.includes("/") || name.endsWith(".py"));
  const classes = testPaths.filter((path) => CLASS_FILE.test(path) || CLASS_NAME.test(path));
  return new Map([
    ...pair(
      groupBy(modules, (path) => partsOf(path).join("/")),
      groupBy(
        python.map((name) => inModule(name, lastParts)),
        ({ stem }) => stem,
      ),
    ),
    ...pair(
      groupBy(classes, stemOf),
      groupBy(
        dotted.map((name) => ({ name, rest: "" })),
        ({ name }) => stemOf(name),
      ),
    ),
  ]);
}
