// The report of Playwright's JSON reporter. A test takes the sum of all attempts at it.
//
// A duration leaves out `beforeAll` and `afterAll`, but the start of an attempt comes before them.
// So long hooks show as a gap before the next attempt of the same worker.
import type { Context } from "../../context.js";
import { type Fields, isFields } from "../../text/parse-json.js";
import { playwrightCase } from "../playwright-case.js";
import type { Report } from "../report.js";
import { type Outcome, Tally } from "../tally.js";
import { labelAt, numberAt, objectsAt, textAt } from "./fields.js";

/** A shorter gap may be the runner's own work. */
const LEAST_GAP_MS = 1000;

interface Attempt {
  readonly worker: unknown;
  readonly start: number;
  ms: number;
}

interface Case {
  readonly file: string;
  readonly id: string;
  readonly outcome: Outcome;
  readonly attempts: Attempt[];
}

/** Milliseconds within a month, which is all that a gap needs. NaN if it is no ISO time. */
function instant(time: unknown): number {
  const [day, hours, minutes, seconds] =
    /(\d\d)T(\d\d):(\d\d):([\d.]+)Z$/.exec(String(time))?.slice(1).map(Number) ?? [];
  return (((day * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000;
}

function outcomeOf({ status, expectedStatus }: Fields, ran: boolean): Outcome {
  if (ran) return status === "unexpected" ? "failed" : "passed";
  return (expectedStatus ?? "skipped") === "skipped" ? "skipped" : "unrun";
}

/** A spec has a `file` too, but that is where `test()` was called, which may be a shared module. */
function* casesOf(
  suite: Fields,
  file: string,
  titles: readonly string[],
  context: Context,
): Generator<Case> {
  for (const spec of objectsAt(suite, "specs", context)) {
    for (const test of objectsAt(spec, "tests", context)) {
      const attempts = objectsAt(test, "results", context)
        .filter(({ status }) => status !== "skipped" && status !== "interrupted")
        .map((result) => ({
          worker: result.workerIndex,
          start: instant(result.startTime),
          ms: numberAt(result, "duration", context),
        }));
      const id = playwrightCase(labelAt(test, "projectName"), [...titles, String(spec.title)]);
      yield { file, id, outcome: outcomeOf(test, attempts.length > 0), attempts };
    }
  }
  for (const inner of objectsAt(suite, "suites", context)) {
    yield* casesOf(inner, file, [...titles, labelAt(inner, "title") ?? ""], context);
  }
}

/** When the last attempt ended, if nothing else can have kept the run going. Otherwise NaN. */
function endOfRun({ stats }: Fields, config: Fields, attempts: readonly Attempt[]): number {
  const alone = attempts.every(({ worker }) => worker === attempts[0].worker);
  const bare = !config.globalSetup && !config.globalTeardown && !config.webServer;
  return alone && bare && isFields(stats) ? instant(stats.startTime) + Number(stats.duration) : NaN;
}

function addHooks(attempts: readonly Attempt[], end: number): void {
  const next = new Map<unknown, number>();
  const dated = attempts.filter(({ start, worker }) => start >= 0 && worker !== undefined);
  for (const attempt of dated.sort((a, b) => b.start - a.start)) {
    const span = (next.get(attempt.worker) ?? end) - attempt.start;
    // No hook takes hours: the month has changed.
    if (span >= attempt.ms + LEAST_GAP_MS && span < attempt.ms + 3_600_000) attempt.ms = span;
    next.set(attempt.worker, attempt.start);
  }
}

function withSlashes(path: unknown): string {
  return typeof path === "string" ? path.replaceAll("\\", "/") : "";
}

export function readPlaywright(report: Fields, context: Context): Report | undefined {
  const { config } = report;
  if (!isFields(config) || !Array.isArray(report.suites)) return undefined;
  // The report's paths start from `testDir`. People's paths start beside the config file.
  const testDir = withSlashes(config.rootDir);
  const configDir = withSlashes(config.configFile).split("/").slice(0, -1).join("/");
  const base = configDir !== "" && testDir.startsWith(`${configDir}/`) ? configDir : testDir;
  const prefix = `${testDir}/`.slice(base.length + 1);
  const cases = objectsAt(report, "suites", context).flatMap((suite) => [
    ...casesOf(suite, prefix + withSlashes(textAt(suite, "file", context)), [], context),
  ]);
  const all = cases.flatMap(({ attempts }) => attempts);
  addHooks(all, endOfRun(report, config, all));
  const tally = new Tally();
  for (const { file, id, outcome, attempts } of cases) {
    tally.add(file, id, attempts.reduce((sum, { ms }) => sum + ms, 0) / 1000, outcome);
  }
  return { format: "Playwright JSON", tests: tally.tests(), base: base || undefined };
}
