// What the two configuration programs share: their columns, their rows, and how a solution is read.
//
// Rows are cumulative. For each class, the slots of that class and all larger ones must be at least
// the jobs of those classes. Then the i-th largest job fits the i-th largest slot, for every i.
import { checkWhole } from "@evenkeel/core/internal";
import { DEFAULT_RESOLUTION, relaxInUnits, type Relaxation } from "./certificate.js";
import { distinct, madeMaximal, runningCounts } from "./configurations.js";
import { type Classes, type Configuration, isValid } from "./problem.js";
import type { SolverOptions } from "./program.js";
import { checkSolverOptions } from "./solve.js";

/** The options of `solvePacking`. */
export interface PackingOptions extends SolverOptions {
  /**
   * With more maximal configurations than this, the program gets only a choice of them. It may then
   * give up on a problem that has a solution. By default 2,000.
   */
  readonly maxConfigurations?: number;
}

export function checkPackingOptions(options: PackingOptions): Required<PackingOptions> {
  return {
    ...checkSolverOptions(options),
    maxConfigurations: checkWhole("maxConfigurations", options.maxConfigurations ?? 2000, 1),
  };
}

/**
 * The relaxation, with its pool cut down to configurations that fit in real sizes. It sees each size
 * as `padding` units more than it is; its verdict is true of the real sizes only if that is 0.
 */
export function generateColumns(
  classes: Classes,
  machines: number,
  options: Required<SolverOptions>,
  padding: 0 | 1 = 0,
): Relaxation {
  const resolution = DEFAULT_RESOLUTION;
  const sizes = classes.sizes.map((size) => size + padding * (classes.capacity / resolution));
  const { result, pool } = relaxInUnits({ ...classes, sizes }, machines, {
    ...options,
    resolution,
  });
  const valid = pool.filter((each) => isValid(classes, each));
  return { result, pool: distinct(valid.map((each) => madeMaximal(classes, each))) };
}

/** For each class, its row of coefficients: one for each of these configurations. */
export function coveringRows(columns: readonly Configuration[], classCount: number): number[][] {
  const counts = columns.map((column) => runningCounts(column, classCount));
  return Array.from({ length: classCount }, (_, index) => counts.map((column) => column[index]));
}

/** Each column as many times as its value says. */
export function repeated(columns: readonly Configuration[], values: number[]): Configuration[] {
  return columns.flatMap((column, j) => new Array<Configuration>(values[j]).fill(column));
}

/**
 * Fills each slot with the largest job left that it can hold, and returns what each machine then
 * has. If the slots cover the jobs none is left over, in whatever order the slots come.
 */
export function fillSlots(
  machines: readonly Configuration[],
  counts: readonly number[],
): number[][] {
  const left = counts.slice();
  return machines.map((slots) =>
    slots.flatMap((slot) => {
      while (left[slot] === 0) slot++;
      if (slot === left.length) return [];
      left[slot]--;
      return [slot];
    }),
  );
}
