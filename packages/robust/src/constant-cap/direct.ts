// The first step: place the job and move nothing.
import type { Placements, Snapshot } from "./snapshot.js";

/** The machine of least excess that has a free slot, if the job fits there. A small job does. */
export function placeDirectly(snapshot: Snapshot): Placements | null {
  const { job, sizes, small, limit, cap, excess, loads, counts } = snapshot;
  let best = -1;
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] === cap) continue;
    // Where the excess ties, as it does among small jobs, the load decides and then the count.
    const order =
      best < 0
        ? -1
        : excess[i] - excess[best] || loads[i] - loads[best] || counts[i] - counts[best];
    if (order < 0) best = i;
  }
  return sizes[job] <= small || excess[best] + (sizes[job] - small) <= limit ? [[job, best]] : null;
}
