// Makes every change that leaves two machines more level and breaks nothing further. Each makes
// the sorted list of all loads smaller, so this is the last step for the objective "level".
import type { Meter } from "../state/meter.js";
import type { Occupancy } from "../state/occupancy.js";
import { strictWeights } from "./penalties.js";
import { Proposals } from "./proposals.js";

/** It ends after this many passes in a row with no change. */
const PATIENCE = 12;
/** A gain below this share of a load may be mere rounding. */
const NOISE = 1e-13;

export function descend(state: Occupancy, meter: Meter, work: number): void {
  const proposals = new Proposals(state, meter.random());
  const weights = strictWeights(state);
  const hasTime = meter.allow(work);
  const { units, entries } = state.model;
  const length = Math.max(200, units.count);

  function isBetter({ from, to, size, jobs }: Proposals): boolean {
    const [giver, taker] = [state.load(from), state.load(to)];
    const [lighter, heavier] = [state.load(from, -size, -jobs), state.load(to, size, jobs)];
    const top = Math.max(giver, taker);
    const drop = top - Math.max(lighter, heavier);
    if (Math.abs(drop) > NOISE * top) return drop > 0;
    const gain = Math.min(giver, taker) - Math.min(lighter, heavier);
    if (drop < 0 || Math.abs(gain) > NOISE * top) return drop >= 0 && gain > 0;
    // Between equal loads, the counts are evened out. That spreads the jobs of size zero.
    return size === 0 && jobs * (state.counts[from] - state.counts[to] - jobs) > 0;
  }

  for (let quiet = 0; quiet < PATIENCE && hasTime(); quiet++) {
    let weighed = 0;
    for (let i = 0; i < length; i++) {
      if (!proposals.next() || !isBetter(proposals)) continue;
      const { unit, other, to } = proposals;
      weighed++;
      if (state.strain(unit, other, to, weights, 0) > 0) continue;
      state.exchange(unit, other, to);
      quiet = -1;
    }
    proposals.refresh();
    meter.spend(
      8 * length + state.model.machines + (4 * weighed * entries.rows.length) / units.count,
    );
  }
}
