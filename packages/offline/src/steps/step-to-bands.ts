// Brings every load into its band, one move or swap at a time, breaking no rule on the way.
//
// The machine furthest outside its band takes the best step there is. When no step gains anything,
// it hands all its excess, or its lack, to another machine, which may find a way out: a chain.
import { Tournament } from "@evenkeel/core/internal";
import type { Rated } from "../state/best.js";
import type { Change } from "./change.js";
import { type Pricing, StepFinder } from "./step-finder.js";

/** The machines with the most to give or take are the partners, until none of them helps. */
const PARTNERS = 12;

export interface Attempt extends Pricing {
  /** How many chains it may start. */
  readonly chains: number;
  readonly work: number;
  /** Whether to go on with the other machines when one cannot reach its band. */
  readonly partly: boolean;
}

/** Leaves the state where it ended. True if that is in the bands, as far as plain sums can tell. */
export function stepToBands(change: Change, start: Rated, attempt: Attempt): boolean {
  const { state, meter } = change;
  const { machines } = state.reset(start.homes).model;
  const finder = new StepFinder(change, attempt, start.bill);
  const keys: ((machine: number) => number)[] = [
    (machine) => -finder.distance(machine),
    (machine) => finder.above(machine, "highs"),
    (machine) => -finder.above(machine, "lows"),
    (machine) => state.counts[machine],
  ];
  const races = keys.map((key) => new Tournament(machines, key));
  const [furthest, roomiest, richest, emptiest] = races;
  const all = new Int32Array(machines).map((_, machine) => machine);
  const leaders = new Int32Array(PARTNERS + 1);
  const hasTime = meter.allow(attempt.work);
  meter.spend(20 * start.homes.length + 100 * machines);
  let { chains } = attempt;
  let reached = true;

  for (let machine; (machine = furthest.winner) >= 0 && finder.distance(machine) > 0;) {
    if (!hasTime()) return false;
    const found = (finder.above(machine, "highs") > 0 ? roomiest : richest).leaders(
      leaders,
      PARTNERS,
    );
    // Under a cap, the machine with a free slot may not be among the light ones.
    leaders[found] = emptiest.winner;
    let step = finder.find(machine, leaders.subarray(0, found + 1), false);
    // Other partners would cost no less, and asking them all is slow.
    if (machines <= PARTNERS || !finder.lacksBudget) {
      if (machines > PARTNERS) step ??= finder.find(machine, all, false);
      step ??= chains-- > 0 ? finder.find(machine, all, true) : null;
    }
    if (step === null) {
      if (!attempt.partly) return false;
      reached = false;
      furthest.set(machine, Infinity);
      continue;
    }
    finder.make(step);
    races.forEach((race, i) => {
      race.set(step.giver, keys[i](step.giver));
      race.set(step.taker, keys[i](step.taker));
    });
  }
  return reached;
}
