// Reports of shards and runs into one set of timings with relative, forward-slash paths.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { plural, quote } from "@evenkeel/core/internal";
import { type Report, SKIPPED, sumParts, type TestTime } from "@evenkeel/io/internal";
import { combineRuns, type Part } from "./combine-runs.js";
import { isFullRun, isWhole } from "./whole-runs.js";
import { groupBy } from "../names/group-by.js";
import { absoluteFolder, isAbsolute, normalPath, parseName, resolvePath } from "../names/paths.js";
import { relativePaths } from "./relative-paths.js";

export interface Merged {
  readonly timings: TestTime[];
  /** How many tests the reports gave a time. */
  readonly measured: number;
  /** How many earlier entries stay as they were. */
  readonly kept: number;
  /** How many the reports listed without one. These keep their earlier time, if they had one. */
  readonly unknown: number;
  readonly warnings: string[];
}

/** Every test of the reports under its relative name. `guessed` are roots without evidence. */
function withRelativeNames(
  reports: readonly Report[],
  earlier: readonly TestTime[],
  root: string,
): { parts: Part[]; guessed: string[] } {
  const located = reports.map(({ tests, base }) =>
    tests.map((test) => {
      const { path, rest } = parseName(test.name);
      return { test, rest, path: base ? resolvePath(normalPath(base), path) : path };
    }),
  );
  const absolute = located.flatMap((tests) => tests.map(({ path }) => path).filter(isAbsolute));
  const known = new Set(earlier.map(({ name }) => parseName(name).path));
  for (const { path } of located.flat()) if (!isAbsolute(path)) known.add(path);
  const { relative, guessed } = relativePaths(
    new Set(absolute),
    absoluteFolder(root),
    (path) => known.has(path) || existsSync(join(resolve(root), path)),
  );
  const parts = located.flatMap((tests, report) =>
    Array.from(
      groupBy(tests, ({ path, rest }) => (relative.get(path) ?? path) + rest),
      ([name, same]): Part => ({
        ...sumParts(same.map(({ test }) => test)),
        name,
        unsplit: reports[report].unsplit,
      }),
    ),
  );
  return { parts, guessed };
}

/** The time of a whole run of a file replaces the earlier one. Every other entry is kept. */
export function mergeReports(
  reports: readonly Report[],
  earlier: readonly TestTime[],
  root: string,
): Merged {
  const { parts, guessed } = withRelativeNames(reports, earlier, root);
  const fresh = Array.from(groupBy(parts, ({ name }) => name).values(), combineRuns);
  const full = isFullRun(fresh, earlier);
  const timings = new Map(earlier.map((test) => [test.name, test]));
  const partial: string[] = [];
  let measured = 0;
  for (const test of fresh) {
    const old = timings.get(test.name);
    const timedBefore = old !== undefined && old.seconds !== 0 && old.seconds !== SKIPPED;
    if (test.seconds === 0 || (test.seconds === SKIPPED && timedBefore)) continue;
    if (timedBefore && !isWhole(test, old, full)) partial.push(test.name);
    else {
      timings.set(test.name, test);
      if (test.seconds !== SKIPPED) measured++;
    }
  }
  const warnings = guessed.map(
    (folder) =>
      `the tests under ${quote(folder)} are not found here, so their paths start from that ` +
      "folder; if that is wrong, give --root",
  );
  if (partial.length > 0) {
    warnings.push(
      `the earlier time stays for ${plural(partial.length, "test")} that may have run only in ` +
        `part, such as ${quote(partial[0])}; to start anew, delete the timings file`,
    );
  }
  const unknown = fresh.length - measured - partial.length;
  const kept = earlier.filter((test) => timings.get(test.name) === test).length;
  return { timings: [...timings.values()], measured, kept, unknown, warnings };
}
