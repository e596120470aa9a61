// What all test reports are read into: one time for each test file, class or test id.
import { plural, quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";
import type { JobFile } from "../types.js";

export interface TestTime {
  /** As the report spells it. */
  readonly name: string;
  /** 0 if it is unknown: nothing that ran takes no time. */
  readonly seconds: number;
  /** The cases that were timed, if other shards may have had more. Empty if the time is whole. */
  readonly cases: readonly string[];
}

export interface Report {
  /** In words for people. */
  readonly format: string;
  /** Each name once. */
  readonly tests: readonly TestTime[];
  /** The absolute folder that the names start from, if the report gives it. */
  readonly base?: string;
}

/** Adds up the entries of each name, such as those of a file that two projects ran. */
export function sumByName(entries: Iterable<TestTime>): TestTime[] {
  const totals = new Map<string, { name: string; seconds: number; cases: string[] }>();
  for (const { name, seconds, cases } of entries) {
    const total = totals.get(name) ?? { name, seconds: 0, cases: [] };
    total.seconds += seconds;
    for (const id of cases) total.cases.push(id);
    totals.set(name, total);
  }
  return [...totals.values()];
}

/** The median of the times that are known, or 0 if none is. */
export function medianTime(times: Iterable<number>): number {
  const known = Float64Array.from(times)
    .filter((seconds) => seconds > 0)
    .sort();
  if (known.length === 0) return 0;
  const [low, high] = [known[(known.length - 1) >> 1], known[known.length >> 1]];
  return low + (high - low) / 2;
}

/** A report as jobs. A test of unknown time gets the median. */
export function reportJobs({ format, tests }: Report, context: Context): JobFile {
  const median = medianTime(tests.map((test) => test.seconds));
  const unknown = tests.filter((test) => test.seconds === 0);
  if (unknown.length > 0) {
    const which = `${plural(unknown.length, "test")}, such as ${quote(unknown[0].name)}`;
    context.warn(null, `no time for ${which}; using ${median > 0 ? "the median" : "1 second"}`);
  }
  // Rounded, or a sum such as 0.6699999999999999 would show in the plan.
  const sizeOf = (seconds: number): number => Number((seconds || median || 1).toPrecision(12));
  const jobs = tests.map(({ name, seconds }) => ({ id: name, size: sizeOf(seconds) }));
  const { name, warnings } = context;
  const source = { name, format, jobCount: jobs.length, numbered: false, unit: "seconds" };
  return { jobs, warnings, sources: [source] };
}
