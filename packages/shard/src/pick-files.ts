// What the three runners share: from all test files to those of one shard.
import { dirname, resolve } from "node:path";
import { checkCap, checkOptions, invalidOption, printable } from "@evenkeel/core/internal";
import { describeShard, missingTimings } from "./describe-shard.js";
import { loadTimings } from "./load-timings.js";
import type { ShardOptions } from "./options.js";
import { planShards } from "./plan-shards.js";

export interface RunnerShard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  readonly root: string;
}

export function checkShardOptions(options: ShardOptions): void {
  checkOptions(options);
  checkCap(options.cap);
  const { timings } = options;
  if (timings !== undefined && (typeof timings !== "string" || timings === "")) {
    throw invalidOption("timings", timings, "a path");
  }
}

export function say(line: string): void {
  process.stderr.write(`evenkeel: ${printable(line)}\n`);
}

/** A file that several projects run is listed once for each, and goes to one shard with them all. */
export function pickFiles(
  files: readonly string[],
  { index, count, root }: RunnerShard,
  options: ShardOptions,
): Set<string> {
  const name = options.timings ?? (process.env.EVENKEEL_TIMINGS || "evenkeel-timings.json");
  const path = resolve(root, name);
  const timings = loadTimings(path);
  if (timings === undefined) say(`warning: ${missingTimings(path)}`);
  const timingsFolder = dirname(path);
  const plan = planShards(files, { shards: count, timings, cap: options.cap, root, timingsFolder });
  const { warnings, summary } = describeShard(plan, index);
  for (const warning of warnings) say(`warning: ${warning}`);
  say(summary);
  return new Set(plan.shards[index - 1]);
}
