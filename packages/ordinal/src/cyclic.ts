// Round-robin over the ranks (section 3 of "Cardinality Constrained Scheduling in Online Models").
//
// The first machine is the heaviest. Each of its jobs but the first is the smallest of a run of m
// ranks, so its load is at most p + (total − p)/m, where p is the largest size. That is at most
// 2 − 1/m times the optimum, with a cap or without.
import { checkShape, type Pattern, type PatternOptions, type Rule, tabulate } from "./pattern.js";

export function cyclicRule(machines: number, cap: number | null): Rule {
  return { cap, rate: cap === 1 ? 1 : 2 - 1 / machines, machineOf: (rank) => rank % machines };
}

/** Deals 0, 1, 2, 0, 1, 2, … The rate is 2 − 1/m. */
export function cyclic(options: PatternOptions): Pattern {
  const shape = checkShape(options);
  return tabulate("cyclic", shape, cyclicRule(shape.machines, shape.cap));
}
