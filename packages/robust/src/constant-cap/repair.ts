// Repacking by search: two or three machines as a cheap repair, or all of a few as a last resort.
import { Repacker } from "./repacker.js";
import { type Placements, ranking, type Snapshot } from "./snapshot.js";

const RECEIVERS = 4;
const PARTNERS_OF_THREE = 60;
const REPAIR_NODES = 200_000;
const MOST_MACHINES_SEARCHED = 12;
const SEARCH_NODES = 1_000_000;

/** One of the lightest machines that have a slot, with any partner, or else with two light ones. */
export function repair(snapshot: Snapshot): Placements | null {
  const { all, open } = ranking(snapshot);
  const receivers = open.slice(0, RECEIVERS);
  const pairs = new Repacker(snapshot, 2, REPAIR_NODES);
  for (const partner of all) {
    for (const receiver of receivers) if (partner !== receiver) pairs.search([receiver, partner]);
  }
  if (pairs.best) return pairs.best;

  const triples = new Repacker(snapshot, 3, REPAIR_NODES);
  const partners = all.slice(0, PARTNERS_OF_THREE);
  partners.forEach((second, rank) => {
    for (const first of partners.slice(0, rank)) {
      for (const receiver of receivers) {
        if (receiver !== first && receiver !== second) triples.search([receiver, first, second]);
      }
    }
  });
  return triples.best;
}

/** "impossible" if the search ran to its end: then every schedule is over the limit somewhere. */
export function searchAll(snapshot: Snapshot): Placements | "impossible" | null {
  const machines = snapshot.large.length;
  if (machines > MOST_MACHINES_SEARCHED) return null;
  const repacker = new Repacker(snapshot, machines, SEARCH_NODES);
  repacker.search(ranking(snapshot).all);
  return repacker.best ?? (repacker.nodes < 0 ? null : "impossible");
}
