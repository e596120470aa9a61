// The steps that move jobs count only the large ones against the cap. Small jobs make way after.
import type { Ledger } from "@evenkeel/core/internal";
import type { Snapshot } from "./snapshot.js";

/** Moves the smallest jobs off each machine that is over the cap, to the lightest with a slot. */
export function makeRoom(ledger: Ledger, { sizes, small, cap }: Snapshot): void {
  const crowded = (job: number): boolean => ledger.counts[ledger.homes[job]] > cap;
  const candidates: number[] = [];
  for (let job = 0; job < sizes.length; job++) {
    if (sizes[job] <= small && crowded(job)) candidates.push(job);
  }
  for (const job of candidates.sort((a, b) => ledger.sizes[a] - ledger.sizes[b])) {
    if (crowded(job)) ledger.put(job, ledger.lightWithRoom.winner);
  }
}
