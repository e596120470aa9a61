// Rounds that turn back at each end (section 3 of "Cardinality Constrained Scheduling in Online
// Models", which uses them for k = 2).
//
// A machine gets one job of each round, no larger than the one that the first machine of `cyclic`
// gets, so the rate 2 − 1/m carries over. With k = 2 the largest job is paired with the smallest,
// and so on inward, which is optimal under that cap, though not without it.
import { checkShape, type Pattern, type PatternOptions, type Rule, tabulate } from "./pattern.js";

export function snakeRule(machines: number, cap: number | null): Rule {
  return {
    cap,
    rate: cap !== null && cap <= 2 ? 1 : 2 - 1 / machines,
    machineOf(rank) {
      const step = rank % (2 * machines);
      return step < machines ? step : 2 * machines - 1 - step;
    },
  };
}

/** Deals 0, 1, 2, 2, 1, 0, … The rate is 2 − 1/m, and 1 for a cap of 1 or 2. */
export function snake(options: PatternOptions): Pattern {
  const shape = checkShape(options);
  return tabulate("snake", shape, snakeRule(shape.machines, shape.cap));
}
