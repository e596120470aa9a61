// What the three runners share: from all tests to those of one shard, with its line and receipt.
import { dirname, resolve } from "node:path";
import { checkCap, checkOptions, invalidOption, printable } from "@evenkeel/core/internal";
import { describeShard, missingTimings } from "../describe-shard.js";
import type { ReportOptions, ShardOptions } from "../options.js";
import { type Deal, dealTests, type Grouping } from "../plan-shards.js";
import { type Hand, handOf, saveReceipt } from "../receipts/receipt.js";
import { shardPath } from "../shard-file.js";
import { loadTimings } from "../timings/load-timings.js";

export interface RunnerShard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  readonly root: string;
  readonly workers?: number;
}

/** For a runner that does not run each name on its own, longest first. */
export interface Schedule {
  readonly grouping?: Grouping;
  wallTime(names: readonly string[], sizes: ReadonlyMap<string, number>): number;
}

export function checkShardOptions(options: ShardOptions & ReportOptions): void {
  checkOptions(options);
  checkCap(options.cap);
  for (const name of ["timings", "receipt", "report"] as const) {
    const path = options[name];
    if (path !== undefined && (typeof path !== "string" || path === "")) {
      throw invalidOption(name, path, "a path");
    }
  }
}

export function say(line: string): void {
  process.stderr.write(`evenkeel: ${printable(line)}\n`);
}

/** Serves one run of one shard. */
export class Dealer {
  readonly #options: ShardOptions;
  readonly #hands: Hand[] = [];
  /** Only of tests whose deal had timings. */
  readonly #seconds = new Map<string, number>();

  constructor(options: ShardOptions) {
    this.#options = options;
  }

  /** A name that is listed twice, as a file is for each project that runs it, is dealt once. */
  deal(names: readonly string[], where: RunnerShard, schedule?: Schedule): Set<string> {
    const { index, count, root, workers } = where;
    const { cap, receipt = process.env.EVENKEEL_RECEIPT } = this.#options;
    const name = this.#options.timings ?? (process.env.EVENKEEL_TIMINGS || "evenkeel-timings.json");
    const path = resolve(root, name);
    const timings = loadTimings(path);
    if (timings === undefined) say(`warning: ${missingTimings(path)}`);
    const options = { shards: count, timings, cap, root, timingsFolder: dirname(path), workers };
    let deal: Deal = dealTests(names, options, schedule?.grouping);
    const { shards, sizes } = deal;
    if (schedule && deal.seconds) {
      deal = { ...deal, seconds: shards.map((shard) => schedule.wallTime(shard, sizes)) };
    }
    const { warnings, summary } = describeShard(deal, index, workers);
    for (const warning of warnings) say(`warning: ${warning}`);
    say(summary);
    if (deal.seconds) for (const [test, size] of sizes) this.#seconds.set(test, size);
    if (receipt) {
      this.#hands.push(handOf(deal, index));
      const deals = this.#hands;
      saveReceipt(shardPath(root, receipt, index), { shard: index, shards: count, deals });
    }
    return new Set(shards[index - 1]);
  }

  /** Ties keep their order, and so does everything if no shard was dealt by time. */
  longestFirst<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
    const secondsOf = (item: Item): number => this.#seconds.get(nameOf(item)) ?? 0;
    return [...items].sort((a, b) => secondsOf(b) - secondsOf(a));
  }
}
