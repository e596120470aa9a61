// What a shard says about itself on standard error.
import { largestOf, plural } from "@evenkeel/core/internal";
import { formatNumber } from "@evenkeel/io/internal";
import type { ShardPlan } from "./plan-shards.js";

export interface ShardNotes {
  readonly warnings: string[];
  readonly summary: string;
}

function duration(seconds: number): string {
  return `${formatNumber(Number(seconds.toFixed(seconds < 10 ? 3 : 1)))} s`;
}

/** `shard` counts from 1. `workers` are those that the plan's times count. */
export function describeShard(plan: ShardPlan, shard: number, workers: number = 1): ShardNotes {
  const { shards, seconds, timed, untimed, unused, moved } = plan;
  const label = `shard ${shard}/${shards.length}`;
  const count = shards[shard - 1].length;
  const total = plural(timed + untimed, "test");
  const on = workers > 1 ? ` on ${workers} workers` : "";
  const expected = seconds
    ? `expected ${duration(seconds[shard - 1])}${on} (slowest shard ${duration(largestOf(seconds))})`
    : "expected time unknown";
  const matched = [
    `${formatNumber(timed)} of ${total} had a timing`,
    timed > 0 && untimed > 0 && `${formatNumber(untimed)} got the median`,
    unused > 0 && `${plural(unused, "timing")} unused`,
    moved > 0 && `${formatNumber(moved)} changed shard`,
  ];
  const summary =
    `${label}: ${plural(count, "test")}, ${expected}; ` +
    `${matched.filter(Boolean).join(", ")}; fingerprint ${plan.fingerprint}`;
  const empty = `${label} is EMPTY: the other shards have all ${total}`;
  return { warnings: [...plan.warnings, ...(count === 0 ? [empty] : [])], summary };
}

export function missingTimings(path: string): string {
  return `there is no timings file ${path}, so the tests are split by count; \`evenkeel timings\` makes one`;
}
