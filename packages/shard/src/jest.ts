// Jest's own sequencer also orders the tests and remembers failures for `--onlyFailures`. This one
// leaves all that to it, but chooses the shard, and starts its longest files first.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { EvenkeelError } from "@evenkeel/core";
import type { ShardOptions } from "./options.js";
import { checkShardOptions, Dealer } from "./runners/dealer.js";

export type { ShardOptions } from "./options.js";

/** The part of Jest's `Test` that sharding reads. */
interface JestTest {
  readonly path: string;
}

/** The methods that Jest calls on a sequencer. */
interface JestSequencer {
  shard<Test extends JestTest>(
    tests: Test[],
    shard: { shardIndex: number; shardCount: number },
  ): Test[];
  sort<Test extends JestTest>(tests: Test[]): Test[] | Promise<Test[]>;
  allFailedTests<Test extends JestTest>(tests: Test[]): Test[] | Promise<Test[]>;
  cacheResults(tests: JestTest[], results: unknown): void;
}

/** What Jest's `testSequencer` module must export. */
export type JestSequencerClass = new (jest?: {
  readonly globalConfig?: { readonly rootDir: string; readonly maxWorkers?: number };
}) => JestSequencer;

/** Each package depends on the next. Under pnpm, only that path leads to the last. */
const TO_SEQUENCER = ["jest", "@jest/core", "jest-config", "@jest/test-sequencer"];

function ownSequencer(root: string): JestSequencerClass {
  const starts = [() => realpathSync(process.argv[1]), () => join(root, "package.json")];
  for (const start of starts) {
    // A tool that embeds Jest may depend on any of these packages.
    for (let first = 0; first < TO_SEQUENCER.length; first++) {
      try {
        const step = (from: string, name: string): string => createRequire(from).resolve(name);
        const file = TO_SEQUENCER.slice(first).reduce(step, start());
        return (createRequire(file)(file) as { default: JestSequencerClass }).default;
      } catch {
        continue;
      }
    }
  }
  throw new EvenkeelError(
    "NOT_APPLICABLE",
    "Jest's own sequencer is not to be found; install @jest/test-sequencer in the project",
  );
}

/** A class for Jest's `testSequencer` that makes `--shard` go by time, longest file first. */
export function createSequencer(options: ShardOptions = {}): JestSequencerClass {
  checkShardOptions(options);
  return class implements JestSequencer {
    readonly #root: string;
    readonly #workers: number | undefined;
    readonly #own: JestSequencer;
    readonly #dealer = new Dealer(options);

    constructor(jest?: ConstructorParameters<JestSequencerClass>[0]) {
      // Jest 29 passes nothing.
      this.#root = jest?.globalConfig?.rootDir ?? process.cwd();
      this.#workers = jest?.globalConfig?.maxWorkers;
      this.#own = new (ownSequencer(this.#root))(jest);
    }

    shard<Test extends JestTest>(
      tests: Test[],
      shard: { shardIndex: number; shardCount: number },
    ): Test[] {
      const where = { index: shard.shardIndex, count: shard.shardCount, root: this.#root };
      const files = tests.map(({ path }) => path);
      const mine = this.#dealer.deal(files, { ...where, workers: this.#workers });
      return tests.filter(({ path }) => mine.has(path));
    }

    sort<Test extends JestTest>(tests: Test[]): Test[] | Promise<Test[]> {
      const byTime = (all: Test[]): Test[] => this.#dealer.longestFirst(all, ({ path }) => path);
      const sorted = this.#own.sort(tests);
      return Array.isArray(sorted) ? byTime(sorted) : sorted.then(byTime);
    }

    allFailedTests<Test extends JestTest>(tests: Test[]): Test[] | Promise<Test[]> {
      return this.#own.allFailedTests(tests);
    }

    cacheResults(tests: JestTest[], results: unknown): void {
      this.#own.cacheResults(tests, results);
    }
  };
}

/** The sequencer with the default options. */
const Sequencer: JestSequencerClass = /* @__PURE__ */ createSequencer();
export default Sequencer;
