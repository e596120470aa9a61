import { availableParallelism } from "node:os";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { groupBy } from "./names/group-by.js";
import type { ShardOptions } from "./options.js";
import { checkShardOptions, Dealer } from "./runners/dealer.js";

export type { ShardOptions } from "./options.js";

/** Vitest's own rule. Where projects differ, the first stands for all. */
function workersOf(spec: TestSpecification | undefined, common: number | undefined): number {
  const given = Number(spec?.project.config.maxWorkers || common);
  return Math.max(Math.floor(given || availableParallelism() - 1), 1);
}

/** A class for Vitest's `sequence.sequencer` that makes `--shard` go by time, longest file first. */
export function createSequencer(options: ShardOptions = {}): typeof BaseSequencer {
  checkShardOptions(options);
  return class extends BaseSequencer {
    readonly #dealer = new Dealer(options);

    override async shard(specs: TestSpecification[]): Promise<TestSpecification[]> {
      const { root, shard, maxWorkers } = this.ctx.config;
      if (shard === undefined) return specs;
      const files = specs.map(({ moduleId }) => moduleId);
      const workers = workersOf(specs[0], maxWorkers);
      const mine = this.#dealer.deal(files, { ...shard, root, workers });
      // Vitest has checked that there are tests enough, but it counts a file once for each project.
      if (mine.size === 0) this.ctx.config.passWithNoTests = true;
      return specs.filter(({ moduleId }) => mine.has(moduleId));
    }

    override async sort(specs: TestSpecification[]): Promise<TestSpecification[]> {
      if (this.ctx.config.shard === undefined) return super.sort(specs);
      // Without isolation a worker is kept only while its project lasts, so those stay in one run.
      const runs = groupBy(await super.sort(specs), ({ project: { name, config } }) =>
        JSON.stringify([config.sequence.groupOrder, config.isolate === false && name]),
      );
      const fileOf = ({ moduleId }: TestSpecification): string => moduleId;
      return [...runs.values()].flatMap((run) => this.#dealer.longestFirst(run, fileOf));
    }
  };
}

/** The sequencer with the default options. */
const Sequencer: typeof BaseSequencer = /* @__PURE__ */ createSequencer();
export default Sequencer;
