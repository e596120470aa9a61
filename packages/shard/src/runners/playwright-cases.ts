// Playwright's tests as names to deal out, and the groups of them that one worker must run.
import type { Suite, TestCase, TestRun } from "@playwright/test/reporter";
import { playwrightCase } from "@evenkeel/io/internal";
import { groupBy } from "../names/group-by.js";
import { type Sizes, totalTime, wallTime } from "../wall-time.js";
import type { Schedule } from "./dealer.js";

/** Early releases with `preprocess` show the mode only in a field, and none shows the hooks. */
interface InnerSuite extends Suite {
  readonly _parallelMode?: string;
  readonly _hooks?: readonly { readonly type: string }[];
}

export interface NamedCase {
  readonly test: TestCase;
  readonly file: string;
  /** Unique within the file, also under `--repeat-each`. */
  readonly id: string;
}

export interface Case extends NamedCase {
  /** What is dealt out. */
  readonly name: string;
  /** The name of the first test of the group that it runs with. */
  readonly group: string;
  /** The group may be cut, but each piece then runs `beforeAll` again. */
  readonly divisible: boolean;
}

/** Tests that share a `beforeAll` stay together up to this part of a shard's time. */
const LARGEST_PIECE = 0.5;

export function namedCases(projects: readonly Suite[]): NamedCase[] {
  const seen = new Map<string, number>();
  return projects.flatMap((project) =>
    project.suites.flatMap((suite) =>
      suite.allTests().map((test) => {
        const file = suite.location?.file ?? suite.title;
        // The path starts with the root, the project and the file.
        const id = playwrightCase(project.title, test.titlePath().slice(3));
        const count = (seen.get(`${file}\0${id}`) ?? 0) + 1;
        seen.set(`${file}\0${id}`, count);
        return { test, file, id: count === 1 ? id : `${id} (run ${count})` };
      }),
    ),
  );
}

/** From the file inwards. */
function suitesAround(test: TestCase): InnerSuite[] {
  const suites = [test.parent];
  while (suites[0].type !== "file" && suites[0].parent) suites.unshift(suites[0].parent);
  return suites;
}

function isParallel(suite: InnerSuite | undefined, run: Partial<TestRun>): boolean {
  if (suite === undefined) return false;
  const mode = run.mode?.(suite) ?? suite._parallelMode ?? "none";
  return mode === "none" ? isParallel(suite.parent, run) : mode === "parallel";
}

/** The suite or test that stands for the group of a test, by Playwright's own rule. */
function groupOf(test: TestCase, run: TestRun): { key: object; divisible: boolean } {
  const suites = suitesAround(test);
  const parallel = suites.findIndex((suite) => isParallel(suite, run));
  if (parallel < 0) return { key: suites[0], divisible: false };
  const serial = suites.slice(parallel).find((suite) => !isParallel(suite, run));
  if (serial !== undefined) return { key: serial, divisible: false };
  const hooked = suites.findIndex(({ _hooks }) => _hooks?.some(({ type }) => type.endsWith("All")));
  return { key: hooked < 0 ? test : suites[Math.max(parallel, hooked)], divisible: true };
}

/** With `wholeFiles` the names are files, as a cap counts those. */
export function casesOf(projects: readonly Suite[], run: TestRun, wholeFiles: boolean): Case[] {
  const groups = new Map<object, string>();
  return namedCases(projects).map((named) => {
    if (wholeFiles) return { ...named, name: named.file, group: named.file, divisible: false };
    const name = `${named.file}::${named.id}`;
    const { key, divisible } = groupOf(named.test, run);
    const group = groups.get(key) ?? name;
    groups.set(key, group);
    return { ...named, name, group, divisible };
  });
}

/** Cuts a run of tests into at most so many pieces of like time. Each is named by its first. */
function cut(names: readonly string[], pieces: number, sizes: Sizes): [string, string][] {
  const step = pieces > 1 ? totalTime(names, sizes) / pieces : Infinity;
  const firsts = new Map<number, string>();
  let before = 0;
  return names.map((name) => {
    const size = sizes.get(name) ?? 0;
    const piece = Math.floor((before + size / 2) / step);
    before += size;
    if (!firsts.has(piece)) firsts.set(piece, name);
    return [name, firsts.get(piece) ?? name];
  });
}

export function scheduleOf(cases: readonly Case[], shards: number, workers: number): Schedule {
  const groups = Array.from(groupBy(cases, ({ group }) => group).values(), (group) => ({
    names: [...new Set(group.map(({ name }) => name))],
    divisible: group[0].divisible,
  }));
  function grouping(sizes: Sizes): Map<string, string> {
    const largest = (LARGEST_PIECE * totalTime([...sizes.keys()], sizes)) / shards;
    const keys = groups.flatMap(({ names, divisible }) =>
      cut(names, divisible ? Math.ceil(totalTime(names, sizes) / largest) : 1, sizes),
    );
    return new Map(keys);
  }
  return {
    grouping: groups.some(({ names }) => names.length > 1) ? grouping : undefined,
    // Playwright starts its groups in the order of the files, which a reporter cannot change.
    wallTime(shard, sizes) {
      const mine = new Set(shard);
      const started = groups.flatMap(({ names, divisible }) => {
        const here = names.filter((name) => mine.has(name));
        return divisible ? here.map((name) => [name]) : [here];
      });
      return wallTime(
        started.map((names) => totalTime(names, sizes)),
        workers,
      );
    },
  };
}
