// Reports of shards and runs into one set of timings with relative, forward-slash paths.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { quote } from "@evenkeel/core/internal";
import { type Report, sumByName, type TestTime } from "@evenkeel/io/internal";
import { combineRuns } from "./combine-runs.js";
import { groupBy } from "./group-by.js";
import { absoluteFolder, isAbsolute, normalPath, parseName, resolvePath } from "./paths.js";
import { relativePaths } from "./relative-paths.js";

export interface Merged {
  readonly timings: Map<string, number>;
  /** How many tests the reports gave a time. */
  readonly measured: number;
  /** How many they listed without one. These keep their earlier time, if they had one. */
  readonly unknown: number;
  readonly warnings: string[];
}

/** A new time replaces an earlier one, and every other earlier entry is kept. */
export function mergeReports(
  reports: readonly Report[],
  earlier: ReadonlyMap<string, number>,
  root: string,
): Merged {
  const located = reports.map(({ tests, base }) =>
    tests.map((test) => {
      const { path, rest } = parseName(test.name);
      return { test, rest, path: base ? resolvePath(normalPath(base), path) : path };
    }),
  );
  const absolute = located.flatMap((tests) => tests.map(({ path }) => path).filter(isAbsolute));
  const known = new Set([...earlier.keys()].map((name) => parseName(name).path));
  for (const { path } of located.flat()) if (!isAbsolute(path)) known.add(path);
  const { relative, guessed } = relativePaths(
    new Set(absolute),
    absoluteFolder(root),
    (path) => known.has(path) || existsSync(join(resolve(root), path)),
  );
  const entries = located.flatMap((tests) =>
    sumByName(
      tests.map(({ test, path, rest }): TestTime => ({
        ...test,
        name: (relative.get(path) ?? path) + rest,
      })),
    ),
  );

  const timings = new Map(earlier);
  const byName = groupBy(entries, ({ name }) => name);
  let measured = 0;
  for (const [name, parts] of byName) {
    const seconds = combineRuns(parts);
    if (seconds === 0) continue;
    timings.set(name, seconds);
    measured++;
  }
  const warnings = guessed.map(
    (folder) =>
      `the tests under ${quote(folder)} are not found here, so their paths start from that ` +
      "folder; if that is wrong, give --root",
  );
  return { timings, measured, unknown: byName.size - measured, warnings };
}
