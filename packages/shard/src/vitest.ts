import { BaseSequencer, type TestSpecification } from "vitest/node";
import type { ShardOptions } from "./options.js";
import { checkShardOptions, pickFiles } from "./pick-files.js";

export type { ShardOptions } from "./options.js";

/** A class for Vitest's `sequence.sequencer` that makes `--shard` go by time. Order is unchanged. */
export function createSequencer(options: ShardOptions = {}): typeof BaseSequencer {
  checkShardOptions(options);
  return class extends BaseSequencer {
    override async shard(specs: TestSpecification[]): Promise<TestSpecification[]> {
      const { root, shard } = this.ctx.config;
      if (shard === undefined) return specs;
      const files = specs.map(({ moduleId }) => moduleId);
      const mine = pickFiles(files, { ...shard, root }, options);
      // Vitest has checked that there are tests enough, but it counts a file once for each project.
      if (mine.size === 0) this.ctx.config.passWithNoTests = true;
      return specs.filter(({ moduleId }) => mine.has(moduleId));
    }
  };
}

/** The sequencer with the default options. */
const Sequencer: typeof BaseSequencer = /* @__PURE__ */ createSequencer();
export default Sequencer;
