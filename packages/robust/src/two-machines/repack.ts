// What both modes share: the yardstick Λ, and the step that packs some jobs anew.
import { type Ledger, NOWHERE } from "@evenkeel/core/internal";
import { splitInTwo } from "@evenkeel/offline/internal";

/**
 * A size in units of Λ, the larger of the largest job and half the total. Λ is at most the optimum
 * and, unlike `ledger.lowerBound`, never falls. Thresholds are set on this quotient, since a share
 * of a tiny Λ would vanish.
 */
export function relativeSize(ledger: Ledger, size: number): number {
  return size === 0 ? 0 : Math.min(size / ledger.largest, (size / ledger.total) * 2);
}

/**
 * Packs these jobs within 1 + `accuracy` of their own optimum. Of the two ways to name the halves
 * it takes the one that moves less, so at most half of their size moves.
 */
export function repack(ledger: Ledger, jobs: Iterable<number>, accuracy: number): void {
  const { sizes, homes, serials } = ledger;
  const order = Array.from(jobs).sort((a, b) => sizes[b] - sizes[a] || serials[a] - serials[b]);
  const falling = new Float64Array(order.map((job) => sizes[job]));
  const sides = splitInTwo(falling, ledger.cap, accuracy);
  let movedLessKept = 0;
  for (const [rank, job] of order.entries()) {
    if (ledger.originOf(job) === NOWHERE) continue;
    movedLessKept += homes[job] === sides[rank] ? -sizes[job] : sizes[job];
  }
  const flip = movedLessKept > 0 ? 1 : 0;
  for (const [rank, job] of order.entries()) ledger.put(job, sides[rank] ^ flip);
}
