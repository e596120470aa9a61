// Whether the shards of a run, between them, took each test exactly once. It goes by their lists
// alone: fingerprints only explain a fault.
import { compareIds, plural } from "@evenkeel/core/internal";
import { groupBy } from "../names/group-by.js";
import type { Hand, Receipt } from "./receipt.js";

export interface ReceiptCheck {
  readonly shards: number;
  readonly tests: number;
  /** Faults of the set of receipts, in words. */
  readonly problems: string[];
  /** The tests that no shard took. */
  readonly lost: string[];
  readonly repeated: { readonly test: string; readonly shards: number[] }[];
  /** False if the shards worked from different tests, timings, options or releases. */
  readonly agreed: boolean;
}

const MOST_NAMED = 20;

function setProblems(receipts: readonly Receipt[], shards: number): string[] {
  const counts = [...new Set(receipts.map((receipt) => receipt.shards))].sort((a, b) => a - b);
  if (counts.length > 1) return [`the receipts are of runs with ${counts.join(" and ")} shards`];
  const byShard = groupBy(receipts, ({ shard }) => String(shard));
  const missing: number[] = [];
  for (let shard = 1; shard <= shards && missing.length < MOST_NAMED; shard++) {
    if (!byShard.has(String(shard))) missing.push(shard);
  }
  const more = shards - byShard.size - missing.length;
  return [
    ...missing.map((shard) => `shard ${shard}/${shards} has no receipt`),
    ...(more > 0 ? [`nor have ${plural(more, "more shard")}`] : []),
    ...[...byShard]
      .filter(([, same]) => same.length > 1)
      .map(([shard, same]) => `shard ${shard}/${shards} has ${same.length} receipts`),
  ];
}

/** The shards that took each test of one deal. */
function takers(hands: readonly (Hand & { shard: number })[]): Map<string, number[]> {
  const taken = new Map<string, number[]>();
  // Shards with one fingerprint have the same tests, though each may see them from its own folder.
  const folders = new Map<string, string>();
  for (const { shard, fingerprint, folder: own, tests, others } of hands) {
    const folder = folders.get(fingerprint) ?? own;
    folders.set(fingerprint, folder);
    for (const id of others) if (!taken.has(folder + id)) taken.set(folder + id, []);
    for (const id of tests) taken.set(folder + id, [...(taken.get(folder + id) ?? []), shard]);
  }
  return taken;
}

/** The run is sound if `problems`, `lost` and `repeated` are all empty. */
export function checkReceipts(given: readonly Receipt[]): ReceiptCheck {
  const receipts = [...given].sort((a, b) => a.shard - b.shard);
  const shards = receipts.reduce((most, receipt) => Math.max(most, receipt.shards), 0);
  const hands = receipts.flatMap(({ shard, deals }) =>
    deals.map((hand, deal) => ({ ...hand, shard, deal })),
  );
  const deals = [...groupBy(hands, ({ deal }) => String(deal)).values()];
  const taken = deals.flatMap((deal) => [...takers(deal)]).sort(([a], [b]) => compareIds(a, b));
  return {
    shards,
    tests: taken.length,
    problems: receipts.length === 0 ? ["there is no receipt"] : setProblems(receipts, shards),
    lost: taken.filter(([, by]) => by.length === 0).map(([test]) => test),
    repeated: taken.filter(([, by]) => by.length > 1).map(([test, by]) => ({ test, shards: by })),
    agreed: deals.every((deal) => deal.every((hand) => hand.fingerprint === deal[0].fingerprint)),
  };
}
