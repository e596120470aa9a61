// Playwright shows a reporter all tests before it shards them, and lets the reporter take over.
import { dirname, relative } from "node:path";
import type {
  FullConfig,
  FullResult,
  Reporter,
  Suite,
  TestResult,
} from "@playwright/test/reporter";
import type { TestRun } from "@playwright/test/reporter";
import type { ReportOptions, ShardOptions } from "./options.js";
import { checkShardOptions, Dealer, say } from "./runners/dealer.js";
import { casesOf, type NamedCase, namedCases, scheduleOf } from "./runners/playwright-cases.js";
import { saveReport, type TimedCase } from "./runners/save-report.js";
import { shardPath } from "./shard-file.js";

export type { ReportOptions, ShardOptions } from "./options.js";

/** Playwright runs setup and teardown projects in full on each shard that needs them. */
function shardedProjects(root: Suite): Suite[] {
  // With this flag they are projects like any other, which the config does not show.
  if (process.argv.includes("--no-deps")) return [...root.suites];
  const needed = new Set(
    root.suites.flatMap((suite) => {
      const project = suite.project();
      return [...(project?.dependencies ?? []), project?.teardown];
    }),
  );
  return root.suites.filter((suite) => !needed.has(suite.title));
}

function rootOf({ configFile }: FullConfig): string {
  return configFile ? dirname(configFile) : process.cwd();
}

/** Empty suites go too: an empty project would still have its setup run. */
function keepOnly(suite: Suite, mine: ReadonlySet<unknown>, run: TestRun): void {
  if (!suite.allTests().some((test) => mine.has(test))) return run.exclude(suite);
  for (const test of suite.tests.filter((own) => !mine.has(own))) run.exclude(test);
  for (const inner of [...suite.suites]) keepOnly(inner, mine, run);
}

/** Its `duration` leaves out `beforeAll`, `afterAll` and worker fixtures, but its steps have them. */
function withHooks({ duration, startTime, steps }: TestResult): number {
  const ends = steps.map((step) => step.startTime.getTime() + step.duration - startTime.getTime());
  return ends.reduce((latest, end) => Math.max(latest, end), duration);
}

function timed({ test, file, id }: NamedCase, root: string): TimedCase {
  const ran = test.results.filter(({ status }) => status !== "skipped" && status !== "interrupted");
  const unrun = test.expectedStatus === "skipped" ? "skipped" : "other";
  return {
    name: id,
    filePath: relative(root, file),
    status: ran.length === 0 ? unrun : test.ok() ? "passed" : "failed",
    duration: ran.reduce((sum, result) => sum + withHooks(result), 0),
  };
}

/**
 * A reporter that makes `--shard` go by time, which needs Playwright 1.62. With `report` it also
 * records the times of the tests with their hooks. It prints no results.
 */
export default class ShardReporter implements Reporter {
  readonly #options: ShardOptions & ReportOptions;
  #asked = false;
  /** As they were named before the other shards' were taken out. */
  #dealt: NamedCase[] = [];
  #run: { config: FullConfig; suite: Suite } | undefined;

  constructor(options: ShardOptions & ReportOptions = {}) {
    checkShardOptions(options);
    this.#options = options;
  }

  printsToStdio(): boolean {
    return false;
  }

  async preprocess(run: { config: FullConfig; suite: Suite; testRun: TestRun }): Promise<void> {
    this.#asked = true;
    const { config, suite, testRun } = run;
    if (!config.shard) return;
    const { shard, workers } = config;
    const where = { index: shard.current, count: shard.total, root: rootOf(config), workers };
    const projects = shardedProjects(suite);
    const cases = casesOf(projects, testRun, (this.#options.cap ?? null) !== null);
    const names = cases.map(({ name }) => name);
    const schedule = scheduleOf(cases, shard.total, workers);
    const mine = new Dealer(this.#options).deal(names, where, schedule);
    this.#dealt = cases.filter(({ name }) => mine.has(name));
    const kept = new Set(this.#dealt.map(({ test }) => test));
    testRun.skipSharding();
    for (const project of projects) keepOnly(project, kept, testRun);
  }

  onBegin(config: FullConfig, suite: Suite): void {
    this.#run = { config, suite };
    if (this.#asked || !config.shard || suite.suites.length === 0) return;
    say(`warning: Playwright ${config.version} shards by count; upgrade to 1.62 to shard by time`);
  }

  onEnd({ startTime }: FullResult): void {
    const { report = process.env.EVENKEEL_REPORT } = this.#options;
    if (!report || this.#run === undefined || process.argv.includes("--list")) return;
    const { config, suite } = this.#run;
    const root = rootOf(config);
    const dealt = new Map(this.#dealt.map((named) => [named.test, named]));
    const cases = namedCases(suite.suites).map((own) => timed(dealt.get(own.test) ?? own, root));
    const path = shardPath(root, report, config.shard?.current ?? 1);
    saveReport(path, "playwright", startTime.getTime(), cases);
  }
}
