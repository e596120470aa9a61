// Finds the time of each test, where tests and timings may name files, classes or single cases.
import { compareIds } from "@evenkeel/core/internal";
import { addTimes, medianTime } from "@evenkeel/io/internal";
import { groupBy } from "../names/group-by.js";
import { matchClasses } from "../names/match-classes.js";
import { matchPaths } from "../names/match-paths.js";
import { parseName, restOf, type TestName } from "../names/paths.js";
import type { Timings } from "./load-timings.js";

interface Timing extends TestName {
  /** Its key in the timings. A case has that of its file. */
  readonly name: string;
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
  readonly #used: Set<string>;

  constructor(timings: readonly Timing[], used: Set<string>) {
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
    return this.own(rest) || this.#use(this.#inner.get(rest)).reduce(addTimes, 0);
  }

  #use(timings: readonly Timing[] = []): number[] {
    for (const timing of timings) this.#used.add(timing.name);
    return timings.map(({ seconds }) => seconds);
  }
}

/** The cases of a timing, as timings of their own that start with `within`. */
function casesOf({ name, path }: Timing, within: string, timings: Timings): Timing[] {
  return Array.from(timings.cases?.get(name) ?? [], ([id, seconds]) => ({
    name,
    path,
    rest: within + restOf(id),
    seconds,
  })).sort((a, b) => compareIds(a.rest, b.rest));
}

/**
 * The times of cases that are named with no file: `shop.CartTest#adds` in Java, `Shop.Cart.Adds` in
 * .NET, or `TestAdds` in Go. A method takes the sum over its arguments.
 */
function timeMethods(
  wanted: ReadonlySet<string>,
  known: readonly Timing[],
  timings: Timings,
  used: Set<string>,
): Map<string, number> {
  const found = new Map<string, number>();
  for (const timing of wanted.size > 0 ? known : []) {
    const { name, path } = timing;
    for (const { rest, seconds } of casesOf(timing, "", timings)) {
      const id = rest.slice("::".length);
      for (const method of new Set([id, id.split(/[([]/, 1)[0]])) {
        for (const full of [method, ...[..."#.+$"].map((mark) => path + mark + method)]) {
          if (!wanted.has(full)) continue;
          found.set(full, (found.get(full) ?? 0) + seconds);
          used.add(name);
        }
      }
    }
  }
  return found;
}

export function timeTests(tests: readonly TestName[], timings: Timings): TestTimes {
  // Sorted, because a sum of doubles depends on its order.
  const known = [...timings]
    .filter(([, seconds]) => seconds > 0)
    .sort(([a], [b]) => compareIds(a, b))
    .map(([name, seconds]): Timing => ({ ...parseName(name), name, seconds }));
  const knownFiles = groupBy(known, ({ path }) => path);
  const testFiles = groupBy(tests.keys(), (test) => tests[test].path);
  const byPath = matchPaths(testFiles.keys(), knownFiles.keys());
  const taken = new Set([...byPath.values()].flat());
  const pathless = [...testFiles.keys()].filter((path) => !byPath.has(path));
  const free = [...knownFiles.keys()].filter((path) => !taken.has(path));
  const byClass = matchClasses(pathless, free);
  const used = new Set<string>();
  const byMethod = timeMethods(
    new Set(pathless.filter((path) => !byClass.has(path))),
    free.flatMap((path) => knownFiles.get(path) ?? []),
    timings,
    used,
  );

  const seconds = new Array<number>(tests.length);
  for (const [path, members] of testFiles) {
    const byId = members.some((test) => tests[test].rest !== "");
    const own = (name: string): Timing[] => knownFiles.get(name) ?? [];
    const cases = (name: string, within: string): Timing[] =>
      byId ? own(name).flatMap((timing) => casesOf(timing, within + timing.rest, timings)) : [];
    const classes = byClass.get(path) ?? [];
    const files = (
      byPath.get(path)?.map((name) => [...own(name), ...cases(name, "")]) ?? [
        classes.flatMap(({ name, rest }) => cases(name, rest)),
      ]
    ).map((parts) => new FileTimes(parts, used));
    const found = members.map((test) => medianTime(files.map((file) => file.of(tests[test].rest))));
    let share = 0;
    if (found.every((time) => time === 0)) {
      // Only the file or its classes were timed, so its tests share that.
      const whole =
        medianTime(files.map((file) => file.own(""))) ||
        classes.reduce((sum, { name }) => addTimes(sum, new FileTimes(own(name), used).of("")), 0);
      share = (whole || (byMethod.get(path) ?? 0)) / members.length;
    }
    for (const [i, test] of members.entries()) seconds[test] = found[i] || share;
  }
  return { seconds, unused: known.length - used.size };
}
