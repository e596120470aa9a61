// The exact rate of every pattern, with sizes that reach it.
import { exactRate } from "@evenkeel/adversary";
import { ordinalAlgorithms, type PatternOptions } from "@evenkeel/ordinal";
import type { Report } from "../work/report.js";

export interface Rating {
  readonly rate: number;
  /** Falling, and without the zeros at the end. */
  readonly sizes: number[];
  readonly makespan: number;
  readonly optimum: number;
  /** The machine of each of those sizes in an optimal plan. */
  readonly best: number[];
}

/** In the order of `ordinalAlgorithms`. */
export function ratePatterns(shape: PatternOptions, report: Report): Rating[] {
  return ordinalAlgorithms.map((algorithm, i) => {
    report(`Finding the worst sizes for ${algorithm.name}`, i / ordinalAlgorithms.length);
    const { rate, makespan, optimum, witness, ...found } = exactRate(algorithm.create(shape));
    const sizes = found.sizes.filter((size) => size > 0);
    return { rate, sizes, makespan, optimum, best: witness.assignment.slice(0, sizes.length) };
  });
}
