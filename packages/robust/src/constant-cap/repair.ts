// Cheap repairs, which take no solver and touch few machines.
import { Repacker } from "./repacker.js";
import { type Repair, shed } from "./shed.js";
import { type Placements, ranking, type Snapshot } from "./snapshot.js";

const RECEIVERS = 4;
const PARTNERS_OF_THREE = 20;
const REPAIR_NODES = 20_000;

function byTrades(snapshot: Snapshot, receivers: readonly number[]): Placements | null {
  let best: Repair | undefined;
  for (const receiver of receivers) best = shed(snapshot, receiver, best?.cost ?? Infinity) ?? best;
  return best?.placements ?? null;
}

function inPairs(
  snapshot: Snapshot,
  receivers: readonly number[],
  all: readonly number[],
): Placements | null {
  const repacker = new Repacker(snapshot, 2, REPAIR_NODES);
  for (const partner of all) {
    for (const receiver of receivers)
      if (partner !== receiver) repacker.search([receiver, partner]);
  }
  return repacker.best;
}

function inThrees(
  snapshot: Snapshot,
  receivers: readonly number[],
  all: readonly number[],
): Placements | null {
  const repacker = new Repacker(snapshot, 3, REPAIR_NODES);
  all.slice(0, PARTNERS_OF_THREE).forEach((second, rank) => {
    for (const first of all.slice(0, rank)) {
      for (const receiver of receivers) {
        if (receiver !== first && receiver !== second) repacker.search([receiver, first, second]);
      }
    }
  });
  return repacker.best;
}

/** Makes room on one of the lightest machines with a slot: by trades, or with one or two partners. */
export function repair(snapshot: Snapshot): Placements | null {
  const { all, open } = ranking(snapshot);
  const receivers = open.slice(0, RECEIVERS);
  return (
    byTrades(snapshot, receivers) ??
    inPairs(snapshot, receivers, all) ??
    inThrees(snapshot, receivers, all)
  );
}
