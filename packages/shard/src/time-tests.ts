// Finds the time of each test, where tests and timings may name files, classes or single cases.
import { compareIds } from "@evenkeel/core/internal";
import { medianTime } from "@evenkeel/io/internal";
import { groupBy } from "./group-by.js";
import { matchClasses } from "./match-classes.js";
import { matchPaths } from "./match-paths.js";
import { parseName, type TestName } from "./paths.js";

interface Timing extends TestName {
  readonly seconds: number;
}

export interface TestTimes {
  /** In step with the tests; 0 where it is unknown. */
  readonly seconds: number[];
  /** How many timings belong to no test. */
  readonly unused: number;
}

/** `::Cart::adds[1]` is part of "" (the file), `::Cart` and `::Cart::adds`. */
function enclosing(rest: string): string[] {
  if (rest === "") return [];
  const [head] = rest.split("[", 1);
  const cuts = Array.from(head.matchAll(/::/g), ({ index }) => index).slice(0, 16);
  return [...cuts, ...(head === rest ? [] : [head.length])].map((cut) => rest.slice(0, cut));
}

/** The timings of one file, for lookup at any level. Those that are looked up go into `used`. */
class FileTimes {
  readonly #own: Map<string, Timing[]>;
  readonly #inner = new Map<string, Timing[]>();
  readonly #used: Set<Timing>;

  constructor(timings: readonly Timing[], used: Set<Timing>) {
    this.#own = groupBy(timings, ({ rest }) => rest);
    this.#used = used;
    for (const timing of timings) {
      for (const outer of enclosing(timing.rest)) {
        const inside = this.#inner.get(outer) ?? [];
        inside.push(timing);
        this.#inner.set(outer, inside);
      }
    }
  }

  own(rest: string): number {
    return medianTime(this.#use(this.#own.get(rest)));
  }

  /** Its own time, or else the sum of what is inside it. */
  of(rest: string): number {
    return this.own(rest) || this.#use(this.#inner.get(rest)).reduce((a, b) => a + b, 0);
  }

  #use(timings: readonly Timing[] = []): number[] {
    for (const timing of timings) this.#used.add(timing);
    return timings.map(({ seconds }) => seconds);
  }
}

export function timeTests(
  tests: readonly TestName[],
  timings: ReadonlyMap<string, number>,
): TestTimes {
  // Sorted, because a sum of doubles depends on its order.
  const known = [...timings]
    .filter(([, seconds]) => seconds > 0)
    .sort(([a], [b]) => compareIds(a, b))
    .map(([name, seconds]): Timing => ({ ...parseName(name), seconds }));
  const knownFiles = groupBy(known, ({ path }) => path);
  const testFiles = groupBy(tests.keys(), (test) => tests[test].path);
  const byPath = matchPaths(testFiles.keys(), knownFiles.keys());
  const taken = new Set([...byPath.values()].flat());
  const byClass = matchClasses(
    [...testFiles.keys()].filter((path) => !byPath.has(path)),
    [...knownFiles.keys()].filter((path) => !taken.has(path)),
  );

  const used = new Set<Timing>();
  const open = (paths: readonly string[] = []): FileTimes[] =>
    paths.map((path) => new FileTimes(knownFiles.get(path) ?? [], used));
  const seconds = new Array<number>(tests.length);
  for (const [path, members] of testFiles) {
    const files = open(byPath.get(path));
    const found = members.map((test) => medianTime(files.map((file) => file.of(tests[test].rest))));
    let share = 0;
    if (found.every((time) => time === 0)) {
      // Only the file or its classes were timed, so its tests share that.
      const classes = open(byClass.get(path)).reduce((sum, times) => sum + times.of(""), 0);
      share = (medianTime(files.map((file) => file.own(""))) || classes) / members.length;
    }
    for (const [i, test] of members.entries()) seconds[test] = found[i] || share;
  }
  return { seconds, unused: known.length - used.size };
}
