// A proof that jobs do not fit, which takes no solver's word.
//
// Give each class a weight. If no machine can hold more than W and the jobs weigh more than m·W,
// they do not fit. Such weights solve the dual of the configuration program's relaxation. The
// solver only proposes them, against a pool of configurations; a knapsack table then finds the true
// W in whole numbers, and the configurations that were too heavy join the pool.
//
// For the table, the capacity is cut into units and each size is rounded down to whole units, which
// can only let more fit. Floating point may lift a size to a unit that it just misses, but a whole
// machine gains far less than one unit that way, and its units are a whole number.
import { checkWhole, invalidOption, plural } from "@evenkeel/core/internal";
import { distinct, madeMaximal, runningCounts } from "./configurations.js";
import { heaviest, knapsackWork } from "./knapsack.js";
import {
  checkLimit,
  type Classes,
  type Configuration,
  type PackingProblem,
  sortProblem,
} from "./problem.js";
import type { GaveUp, SolverOptions } from "./program.js";
import { checkSolverOptions, MAX_CELLS, solve } from "./solve.js";

/** Weights under which the jobs outweigh all that the machines can hold. */
export interface Certificate {
  /** One for each class: a whole number from 0 to 1,000,000. */
  readonly weights: readonly number[];
  /** The number of units into which the capacity is cut. */
  readonly resolution: number;
}

/** The options of `findCertificate`. */
export interface CertificateOptions extends SolverOptions {
  /** More units prove closer cases, and take longer. By default 1,000. */
  readonly resolution?: number;
}

/** What `findCertificate` returns. */
export type CertificateResult =
  | { readonly status: "infeasible"; readonly certificate: Certificate }
  /** The solver's word that the rounded jobs fit in fractions. They may still not fit whole. */
  | { readonly status: "none" }
  | GaveUp;

export const DEFAULT_RESOLUTION: number = 1000;
const FULL_WEIGHT = 1e6;
const MAX_ROUNDS = 60;
const ADDED_PER_ROUND = 30;
const MAX_TABLE_WORK = 2e8;

function inUnits(classes: Classes, resolution: number): Classes {
  const { sizes, capacity } = classes;
  if (capacity <= resolution && [capacity, ...sizes].every(Number.isInteger)) return classes;
  const units = (size: number): number =>
    size > capacity ? resolution + 1 : size && Math.floor((size / capacity) * resolution);
  return { ...classes, sizes: sizes.map(units), capacity: resolution };
}

function totalWeight({ counts }: Classes, weights: readonly number[]): number {
  return counts.reduce((sum, count, index) => sum + count * weights[index], 0);
}

/** Each value added to all before it. */
function accumulated(values: readonly number[]): number[] {
  let sum = 0;
  return values.map((value) => (sum += value));
}

export interface Relaxation {
  readonly result: CertificateResult;
  /** The configurations met on the way. They fit in units, and perhaps not in real sizes. */
  readonly pool: Configuration[];
}

export function relax(
  classes: Classes,
  machines: number,
  options: Required<CertificateOptions>,
): Relaxation {
  const units = inUnits(classes, options.resolution);
  const count = units.sizes.length;
  let pool: Configuration[] = [];
  const end = (result: CertificateResult): Relaxation => ({ result, pool });

  function proved(sorted: readonly number[]): Relaxation {
    const weights = new Array<number>(classes.given).fill(0);
    classes.names.forEach((name, index) => (weights[name] = sorted[index]));
    return end({ status: "infeasible", certificate: { weights, resolution: options.resolution } });
  }

  if (count === 0) return end({ status: "none" });
  if (knapsackWork(units) > MAX_TABLE_WORK) return end({ status: "gave-up", reason: "work" });
  if (units.sizes[0] > units.capacity) return proved(units.sizes.map((_, i) => Number(i === 0)));

  pool = distinct(units.sizes.map((_, index) => madeMaximal(units, [index])));
  // The variables are the steps from one weight down to the next, so weights fall with size.
  const objective = accumulated(units.counts);
  for (let round = 0; round < MAX_ROUNDS && pool.length * count <= MAX_CELLS; round++) {
    const constraints = pool.map((each) => ({ coefficients: runningCounts(each, count), max: 1 }));
    const answer = solve({ goal: "max", objective, constraints }, options);
    if (answer.status === "gave-up") return end(answer);
    // Zero solves this program, and the first configuration bounds it.
    if (answer.status !== "solved") return end({ status: "gave-up", reason: "wrong-answer" });
    if (answer.objective <= machines * (1 + 1e-9)) return end({ status: "none" });

    const weights = accumulated(answer.values.reverse())
      .reverse()
      .map((weight) => Math.round(Math.min(1, weight) * FULL_WEIGHT));
    const heavy = heaviest(units, weights);
    if (totalWeight(units, weights) > machines * (heavy[0]?.weight ?? 0)) return proved(weights);

    const broken = heavy.filter(({ weight }) => weight > FULL_WEIGHT).slice(0, ADDED_PER_ROUND);
    const before = pool.length;
    pool = distinct([...pool, ...broken.map((each) => madeMaximal(units, each.configuration))]);
    if (pool.length === before) break;
  }
  return end({ status: "gave-up", reason: "work" });
}

/** Looks for a proof that the jobs do not fit. What it finds is true whatever the solver does. */
export function findCertificate(
  problem: PackingProblem,
  options: CertificateOptions = {},
): CertificateResult {
  const { classes, machines } = sortProblem(problem);
  return relax(classes, machines, {
    ...checkSolverOptions(options),
    resolution: checkWhole("resolution", options.resolution ?? DEFAULT_RESOLUTION, 1),
  }).result;
}

/** Whether the certificate proves that the jobs do not fit. It calls no solver. */
export function checkCertificate(problem: PackingProblem, certificate: Certificate): boolean {
  const { classes, machines } = sortProblem(problem);
  const given: unknown = certificate?.weights;
  if (!Array.isArray(given) || given.length !== problem.classes.length) {
    const expected = `a list of ${plural(problem.classes.length, "number")}, one for each class`;
    throw invalidOption("the weights of a certificate", given, expected);
  }
  const weights = classes.names.map((name): number => {
    const weight = given[name];
    if (Number.isInteger(weight) && weight >= 0 && weight <= FULL_WEIGHT) return weight;
    throw invalidOption(`the weight of class ${name}`, weight, "a whole number up to 1,000,000");
  });
  const units = inUnits(classes, checkWhole("resolution", certificate.resolution, 1));
  checkLimit(knapsackWork(units), MAX_TABLE_WORK, ["step", "steps"], "use a lower resolution");
  return totalWeight(units, weights) > machines * (heaviest(units, weights)[0]?.weight ?? 0);
}
