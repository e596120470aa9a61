// Turns the names that a runner or a user gives into a list that every shard sees alike, whatever
// their order, their spelling and the folder of the checkout.
import { compareIds } from "@evenkeel/core/internal";
import { groupBy } from "./group-by.js";
import {
  absoluteFolder,
  commonFolder,
  parseName,
  pathWithin,
  resolvePath,
  type TestName,
} from "./paths.js";

/** Its `path` is relative, and is what timings are matched with. */
export interface Test extends TestName {
  /** Starts from the folder that holds all the tests, so it is the same from anywhere. */
  readonly id: string;
  /** As given. `a\b` and `a/b` are one test here, but may be two files, so neither is dropped. */
  readonly names: string[];
}

function distinct(names: readonly string[]): string[] {
  const spellings = groupBy([...names].sort(), (name) => name.replace(/^(?:\.\/)+/, ""));
  return Array.from(spellings.values(), ([first]) => first);
}

/**
 * Sorted by id. Paths start from `timingsFolder` if some timing is named that way, else from
 * `root` if it holds all the tests, else from the folder that does.
 */
export function listTests(
  names: readonly string[],
  root: string,
  timings: ReadonlyMap<string, number> | undefined,
  timingsFolder: string | undefined,
): Test[] {
  const start = absoluteFolder(root);
  const located = names.map((name) => {
    const { path, rest } = parseName(name);
    return { name, rest, file: resolvePath(start, path) };
  });
  const common = commonFolder(located.map(({ file }) => file));
  const prefixFrom = (folder: string): string | undefined => pathWithin(folder, common);
  const tests = Array.from(
    groupBy(located, ({ file, rest }) => file.slice(common.length) + rest),
    ([id, same]): Test => ({
      id,
      path: same[0].file.slice(common.length),
      rest: same[0].rest,
      names: distinct(same.map(({ name }) => name)),
    }),
  ).sort((a, b) => compareIds(a.id, b.id));

  const beside =
    timingsFolder === undefined ? undefined : prefixFrom(absoluteFolder(timingsFolder));
  const fits = beside !== undefined && tests.some(({ id }) => timings?.has(beside + id));
  const prefix = (fits ? beside : prefixFrom(start)) ?? "";
  return tests.map((test) => ({ ...test, path: prefix + test.path }));
}
