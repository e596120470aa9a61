// Pairs test files with the dotted names that pytest and Surefire report in place of paths.
import { groupBy } from "./group-by.js";
import { matchPaths } from "./match-paths.js";

const CLASS_FILE = /\.(?:java|kt|scala|groovy|cs|php)$/;
const CLASS_NAME = /^(?:[^./]+\.)*\p{Lu}[^./]*$/u;

/** `tests.test_cart.TestTotals` is a class in the module `tests/test_cart`. */
function moduleOf(name: string): string {
  const parts = name.split(".");
  while (parts.length > 1 && /^\p{Lu}/u.test(parts[parts.length - 1])) parts.pop();
  return parts.join("/");
}

function stemOf(path: string): string {
  return CLASS_FILE.test(path) ? path.replace(CLASS_FILE, "") : path.replaceAll(".", "/");
}

function* pair(
  files: Map<string, string[]>,
  names: Map<string, string[]>,
): Generator<[string, string[]]> {
  for (const [stem, found] of matchPaths(files.keys(), names.keys())) {
    const [file, twin] = files.get(stem) ?? [];
    if (twin === undefined) yield [file, found.flatMap((name) => names.get(name) ?? [])];
  }
}

/** The classes of each test that has any. A test may itself be the name of a class. */
export function matchClasses(
  testPaths: readonly string[],
  knownNames: readonly string[],
): Map<string, string[]> {
  const dotted = knownNames.filter((name) => !name.includes("/"));
  const modules = testPaths.filter((path) => path.endsWith(".py"));
  const classes = testPaths.filter((path) => CLASS_FILE.test(path) || CLASS_NAME.test(path));
  return new Map([
    ...pair(
      groupBy(modules, (path) => path.slice(0, -".py".length)),
      groupBy(dotted, moduleOf),
    ),
    ...pair(groupBy(classes, stemOf), groupBy(dotted, stemOf)),
  ]);
}
