// Records all the time that a file keeps a worker busy: its environment, its imports and its hooks.
// Vitest's own reports have only the cases, or at best the hooks too.
import { relative } from "node:path";
import type { Reporter, TestModule, Vitest } from "vitest/node";
import type { ReportOptions } from "./options.js";
import { checkShardOptions } from "./runners/dealer.js";
import { saveReport, type TimedCase } from "./runners/save-report.js";
import { shardPath } from "./shard-file.js";

export type { ReportOptions } from "./options.js";

/** The cases of a file, whose times add up to that of the file. */
function casesOf(module: TestModule, root: string): TimedCase[] {
  const filePath = relative(root, module.moduleId);
  const cases = Array.from(module.children.allTests(), (test): TimedCase => {
    const { state } = test.result();
    const status = state === "pending" ? "other" : state;
    return { name: test.fullName, filePath, status, duration: test.diagnostic()?.duration ?? 0 };
  });
  const ran = cases.filter(({ status }) => status === "passed" || status === "failed");
  // The file did not load, a hook failed, or the run stopped.
  const broke = !module.ok() && !ran.some(({ status }) => status === "failed");
  if (broke) cases.push({ name: filePath, filePath, status: "other", duration: 0 });

  const { duration, collectDuration, setupDuration, environmentSetupDuration } =
    module.diagnostic();
  const whole = duration + collectDuration + setupDuration + environmentSetupDuration;
  const sum = ran.reduce((total, test) => total + test.duration, 0);
  // Concurrent cases overlap, and then their sum is too much.
  const shared = (ms: number): number =>
    sum > whole ? (ms * whole) / sum : ms + (whole - sum) / ran.length;
  const timed = new Set(ran);
  return cases.map((test) => ({ ...test, duration: timed.has(test) ? shared(test.duration) : 0 }));
}

/** Writes a report for `evenkeel timings`, by default to "evenkeel-report.json". It prints nothing. */
export default class TimingReporter implements Reporter {
  readonly #report: string;
  #vitest: Vitest | undefined;
  #start = 0;

  constructor(options: ReportOptions = {}) {
    checkShardOptions(options);
    this.#report = options.report ?? (process.env.EVENKEEL_REPORT || "evenkeel-report.json");
  }

  onInit(vitest: Vitest): void {
    this.#vitest = vitest;
    this.#start = Date.now();
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    if (this.#vitest === undefined) return;
    const { root, shard } = this.#vitest.config;
    const cases = modules.flatMap((module) => casesOf(module, root));
    saveReport(shardPath(root, this.#report, shard?.index ?? 1), "vitest", this.#start, cases);
  }
}
