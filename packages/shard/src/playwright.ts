// Playwright shows a reporter all tests before it shards them, and lets the reporter take over.
import { dirname } from "node:path";
import type { FullConfig, Reporter, Suite, TestRun } from "@playwright/test/reporter";
import type { ShardOptions } from "./options.js";
import { checkShardOptions, pickFiles, say } from "./pick-files.js";

export type { ShardOptions } from "./options.js";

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

function fileOf(suite: Suite): string {
  return suite.location?.file ?? suite.title;
}

/** A reporter that makes `--shard` go by time. It needs Playwright 1.62, and prints no results. */
export default class ShardReporter implements Reporter {
  readonly #options: ShardOptions;
  #asked = false;

  constructor(options: ShardOptions = {}) {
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
    const root = config.configFile ? dirname(config.configFile) : process.cwd();
    const shard = { index: config.shard.current, count: config.shard.total, root };
    const projects = shardedProjects(suite);
    const files = projects.flatMap((project) => project.suites.map(fileOf));
    const mine = pickFiles(files, shard, this.#options);
    testRun.skipSharding();
    for (const project of projects) {
      const others = project.suites.filter((file) => !mine.has(fileOf(file)));
      // An empty project would still have its setup run.
      const excluded = others.length === project.suites.length ? [project] : others;
      for (const unwanted of excluded) testRun.exclude(unwanted);
    }
  }

  onBegin(config: FullConfig, suite: Suite): void {
    if (this.#asked || !config.shard || suite.suites.length === 0) return;
    say(`warning: Playwright ${config.version} shards by count; upgrade to 1.62 to shard by time`);
  }
}
