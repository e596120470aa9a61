// What the two configuration programs share: their columns, their rows, and how a solution is read.
//
// Rows are cumulative. For each class, the slots of that class and all larger ones must be at least
// the jobs of those classes. Then the i-th largest job fits the i-th largest slot, for every i.
import { checkWhole } from "@evenkeel/core/internal";
import { DEFAULT_RESOLUTION, relax, type Relaxation } from "./certificate.js";
import { madeMaximal, runningCounts } from "./configurations.js";
import { type Classes, type Configuration, isValid } from "./problem.js";
import type { SolverOptions } from "./program.js";
import { checkSolverOptions } from "./solve.js";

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

/** The relaxation, with its pool cut down to configurations that fit in real sizes. */
export function generateColumns(
  classes: Classes,
  machines: number,
  classCount: number,
  options: Required<SolverOptions>,
): Relaxation {
  const resolution = DEFAULT_RESOLUTION;
  const { result, pool } = relax(classes, machines, classCount, { ...options, resolution });
  const valid = pool.filter((each) => isValid(classes, each));
  return { result, pool: valid.map((each) => madeMaximal(classes, each)) };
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
 * Puts jobs into the slots of machines that cover them, and returns what each machine then holds.
 * A job takes a slot of its own class if there is one, else of the nearest larger class.
 */
export function fillSlots(
  machines: readonly Configuration[],
  counts: readonly number[],
): number[][] {
  const owners = counts.map((): number[] => []);
  machines.forEach((slots, machine) => slots.forEach((index) => owners[index].push(machine)));
  const held = machines.map((): number[] => []);
  const free: number[] = [];
  counts.forEach((count, index) => {
    for (const machine of owners[index]) free.push(machine);
    for (const machine of free.splice(free.length - count)) held[machine].push(index);
  });
  return held;
}
