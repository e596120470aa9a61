// The last step, when the machines are few: try every schedule, within a budget.
import { Repacker } from "./repacker.js";
import { type Placements, ranking, type Snapshot } from "./snapshot.js";

const MOST_MACHINES_SEARCHED = 12;
const SEARCH_NODES = 1_000_000;

/** "impossible" if the search ran to its end: then every schedule is over the limit somewhere. */
export function searchAll(snapshot: Snapshot): Placements | "impossible" | null {
  const machines = snapshot.large.length;
  if (machines > MOST_MACHINES_SEARCHED) return null;
  const repacker = new Repacker(snapshot, machines, SEARCH_NODES);
  repacker.search(ranking(snapshot).all);
  return repacker.best ?? (repacker.nodes < 0 ? null : "impossible");
}
