// A proof that jobs do not fit, which takes no solver's word.
//
// Give each class a weight. If no machine can hold more than W and the jobs weigh more than m·W,
// they do not fit. Such weights solve the dual of the configuration program's relaxation. The
// solver only proposes them; a knapsack then finds the true W in whole numbers.
//
// For that, the capacity is cut into units and each size is rounded down to whole units, which
// can only let more fit. Floating point may lift a size to a unit that it just misses, but a whole
// machine gains far less than one unit that way, and its units are a whole number.
import { checkWhole, invalidOption, largestOf, plural } from "@evenkeel/core/internal";
import {
  checkLimit,
  type Classes,
  type Configuration,
  type PackingProblem,
  sortProblem,
} from "./problem.js";
import type { GaveUp, SolverOptions } from "./program.js";
import { Budget } from "./relaxation/budget.js";
import { chooseMaster } from "./relaxation/choose-master.js";
import { heaviest, type Weighed } from "./relaxation/knapsack.js";
import { type Packing, totalWeight } from "./relaxation/packing.js";
import { relax } from "./relaxation/relax.js";
import { checkSolverOptions } from "./solve.js";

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
/** The search may take the work of so many calls of the solver. */
const CALLS = 20;
const MAX_TABLE_WORK = 2e8;

function inUnits(classes: Classes, resolution: number): Classes {
  const { sizes, capacity } = classes;
  if (capacity <= resolution && [capacity, ...sizes].every(Number.isInteger)) return classes;
  const units = (size: number): number =>
    size > capacity ? resolution + 1 : size && Math.floor((size / capacity) * resolution);
  return { ...classes, sizes: sizes.map(units), capacity: resolution };
}

/** The steps of a plain table over jobs taken and room used, each of whose cells costs 16 or more. */
function tableWork({ counts, capacity, slots }: Classes): number {
  const copies = counts.reduce((sum, count) => sum + Math.min(count, slots), 0);
  return Math.max(copies, 16) * (slots + 1) * (capacity + 1);
}

function packingOf({ sizes, counts, capacity, slots }: Classes, machines: number): Packing {
  return { sizes, counts, bays: [{ machines, room: capacity, slots }] };
}

export interface Relaxation {
  readonly result: CertificateResult;
  /** The configurations met on the way. They fit in units, and perhaps not in real sizes. */
  readonly pool: Configuration[];
}

export function relaxInUnits(
  classes: Classes,
  machines: number,
  options: Required<CertificateOptions>,
): Relaxation {
  const { resolution, maxWork } = options;
  const units = inUnits(classes, resolution);
  if (units.sizes.length === 0) return { result: { status: "none" }, pool: [] };
  if (tableWork(units) > MAX_TABLE_WORK) {
    return { result: { status: "gave-up", reason: "work" }, pool: [] };
  }
  const budget = new Budget(CALLS * maxWork);
  const makeMaster = chooseMaster(options);
  const { pool: met, ...relaxed } = relax(packingOf(units, machines), { makeMaster, budget });
  const pool = met.map(({ configuration }) => configuration);
  if (relaxed.status === "gave-up") return { result: relaxed, pool };
  if (relaxed.status !== "infeasible") return { result: { status: "none" }, pool };
  const weights = new Array<number>(classes.given).fill(0);
  classes.names.forEach((name, index) => (weights[name] = relaxed.weights[index]));
  return { result: { status: "infeasible", certificate: { weights, resolution } }, pool };
}

/** Looks for a proof that the jobs do not fit. What it finds is true whatever the solver does. */
export function findCertificate(
  problem: PackingProblem,
  options: CertificateOptions = {},
): CertificateResult {
  const { classes, machines } = sortProblem(problem);
  return relaxInUnits(classes, machines, {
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
  checkLimit(tableWork(units), MAX_TABLE_WORK, ["step", "steps"], "use a lower resolution");
  const heavy = heaviest(packingOf(units, machines), weights, new Budget(Infinity)) as Weighed[];
  return totalWeight(units, weights) > machines * largestOf(heavy.map(({ weight }) => weight));
}
