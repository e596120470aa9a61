// The order in which an arrival is tried, from the cheapest step to the dearest.
import type { Solver } from "@evenkeel/ilp";
import { placeDirectly } from "./direct.js";
import { chooseMachines, reconfigure, reconfigureByLot } from "./reconfigure.js";
import { refute } from "./refute.js";
import { repair } from "./repair.js";
import { searchAll } from "./search-all.js";
import type { Placements, Snapshot } from "./snapshot.js";

/** What placed a job: no move, trades or a few machines repacked, the program, or a full search. */
export type ConstantCapStep = "direct" | "repair" | "ilp" | "search";

export type Outcome =
  | { readonly step: ConstantCapStep; readonly placements: Placements }
  /** It is proved that the optimum is above this many times the target. */
  | { readonly optimumAbove: number };

/** Returns null if it can do nothing. It changes nothing, and does not throw. */
export type Step = (snapshot: Snapshot, solver: Solver) => Outcome | null;

function placed(step: ConstantCapStep, placements: Placements | null): Outcome | null {
  return placements && { step, placements };
}

/** The program on this many machines, if that is not all of them. */
function programOn(count: number): Step {
  return (snapshot, solver) =>
    count < snapshot.large.length
      ? placed("ilp", reconfigure(snapshot, chooseMachines(snapshot, count), solver))
      : null;
}

export const STEPS: Readonly<Record<string, Step>> = {
  direct: (snapshot) => placed("direct", placeDirectly(snapshot)),
  repair: (snapshot) => placed("repair", repair(snapshot)),
  programOn8: /* @__PURE__ */ programOn(8),
  programOn16: /* @__PURE__ */ programOn(16),
  certificate: (snapshot, solver) =>
    refute(snapshot, solver) ? { optimumAbove: snapshot.growth } : null,
  programOn32: /* @__PURE__ */ programOn(32),
  programOn64: /* @__PURE__ */ programOn(64),
  programOnAll: (snapshot, solver) =>
    placed("ilp", reconfigure(snapshot, chooseMachines(snapshot, Infinity), solver)),
  programByLot: (snapshot, solver) => placed("ilp", reconfigureByLot(snapshot, solver)),
  search(snapshot) {
    const found = searchAll(snapshot);
    return found === "impossible" ? { optimumAbove: snapshot.limit } : placed("search", found);
  },
};
