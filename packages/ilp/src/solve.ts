// The one way in which this package calls a solver: check the program, ask, and recount.
import { EvenkeelError } from "@evenkeel/core";
import {
  checkChoice,
  checkOptions,
  checkPositive,
  invalidOption,
  plural,
} from "@evenkeel/core/internal";
import { defaultSolver } from "./default-solver.js";
import type { Constraint, GaveUp, LinearProgram, Solver, SolverOptions } from "./program.js";

/** The options of `solve`. */
export interface SolveOptions extends SolverOptions {
  /** Stop at the first solution of an integer program, optimal or not. */
  readonly firstSolution?: boolean;
}

/** What `solve` returns. */
export type SolveResult =
  | {
      readonly status: "solved";
      /** They keep every constraint: exactly if all is whole, else to a relative 1e-7. */
      readonly values: number[];
      /** Added up again from `values`. */
      readonly objective: number;
      /** The solver's word that nothing is better. False if it stopped early. */
      readonly optimal: boolean;
    }
  /** The solver's word: there is nothing to recount. "unbounded" is said of the relaxation. */
  | { readonly status: "infeasible" | "unbounded" }
  | GaveUp;

const DEFAULT_WORK = 2e8;
const TOLERANCE = 1e-7;

/** Variables times constraints. The default solver holds them all in a dense tableau. */
export const MAX_CELLS: number = 10_000_000;

/** The options with their defaults filled in. */
export function checkSolverOptions(options: SolverOptions): Required<SolverOptions> {
  checkOptions(options);
  const solver: Solver = options.solver ?? defaultSolver;
  if (typeof solver.solve !== "function") {
    throw invalidOption("solver", solver, "an object with a solve method, such as defaultSolver");
  }
  return { solver, maxWork: checkPositive("maxWork", options.maxWork ?? DEFAULT_WORK) };
}

function checkNumbers(name: string, list: unknown, length?: number): void {
  if (!Array.isArray(list) || list.length !== (length ?? list.length)) {
    const expected = length === undefined ? "numbers" : plural(length, "number");
    throw invalidOption(name, list, `a list of ${expected}, one for each variable`);
  }
  const bad = list.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw invalidOption(`${name}[${bad}]`, list[bad], "a finite number");
}

function checkConstraint(name: string, constraint: Constraint, variables: number): void {
  checkNumbers(`${name}.coefficients`, constraint?.coefficients, variables);
  const { min = -Infinity, max = Infinity } = constraint;
  if (typeof min !== "number" || !(min < Infinity)) {
    throw invalidOption(`${name}.min`, min, "a number below Infinity, or absent");
  }
  if (typeof max !== "number" || !(max > -Infinity)) {
    throw invalidOption(`${name}.max`, max, "a number above -Infinity, or absent");
  }
}

function checkProgram(program: LinearProgram): void {
  if (typeof program !== "object" || program === null) {
    throw invalidOption("the program", program, "an object with goal, objective and constraints");
  }
  const { goal, objective, constraints, integer = false } = program;
  checkChoice("goal", goal, ["min", "max"]);
  checkNumbers("objective", objective);
  if (typeof integer !== "boolean") throw invalidOption("integer", integer, "true or false");
  if (!Array.isArray(constraints)) throw invalidOption("constraints", constraints, "a list");
  if (objective.length * constraints.length > MAX_CELLS) {
    throw new EvenkeelError(
      "LIMIT_EXCEEDED",
      `${plural(objective.length, "variable")} in ${plural(constraints.length, "constraint")} ` +
        `are too many; keep their product within ${plural(MAX_CELLS, "coefficient")}`,
    );
  }
  for (let i = 0; i < constraints.length; i++) {
    checkConstraint(`constraints[${i}]`, constraints[i], objective.length);
  }
}

function holds(constraint: Constraint, values: readonly number[], integer: boolean): boolean {
  const { coefficients, min = -Infinity, max = Infinity } = constraint;
  let sum = 0;
  let magnitude = 0;
  let whole = integer;
  for (let j = 0; j < values.length; j++) {
    if (values[j] === 0) continue;
    sum += coefficients[j] * values[j];
    magnitude += Math.abs(coefficients[j] * values[j]);
    whole &&= Number.isInteger(coefficients[j]);
  }
  const exact = whole && magnitude <= Number.MAX_SAFE_INTEGER;
  const slack = exact ? 0 : TOLERANCE * Math.max(1, magnitude);
  return magnitude < Infinity && sum >= min - slack && sum <= max + slack;
}

/** The values rid of the solver's rounding noise, or null if they do not solve the program. */
function recount(program: LinearProgram, claimed: unknown): number[] | null {
  const { objective, constraints, integer = false } = program;
  if (!Array.isArray(claimed) || claimed.length !== objective.length) return null;
  const values: number[] = [];
  for (const value of claimed) {
    if (!Number.isFinite(value) || value < -TOLERANCE) return null;
    values.push(Math.max(0, integer ? Math.round(value) : value));
  }
  return constraints.every((constraint) => holds(constraint, values, integer)) ? values : null;
}

/** A solver that wrote into the program would be recounted against its own changes. */
function copyOf(program: LinearProgram): LinearProgram {
  return {
    ...program,
    objective: program.objective.slice(),
    constraints: program.constraints.map((row) => ({
      ...row,
      coefficients: row.coefficients.slice(),
    })),
  };
}

/**
 * Solves a linear or integer program, and recounts the answer. A malformed program throws. Whatever
 * the solver does is a status: if it throws, or its values break a constraint, that is "gave-up".
 */
export function solve(program: LinearProgram, options: SolveOptions = {}): SolveResult {
  const { solver, maxWork } = checkSolverOptions(options);
  checkProgram(program);
  const limits = { maxWork, firstSolution: options.firstSolution === true };
  try {
    const answer = solver.solve(copyOf(program), limits);
    const { status } = answer;
    if (status === "gave-up") return { status, reason: "work" };
    if (status === "infeasible" || status === "unbounded") return { status };
    const values = answer.status === "solved" ? recount(program, answer.values) : null;
    if (values === null) return { status: "gave-up", reason: "wrong-answer" };
    const objective = values.reduce((sum, value, j) => sum + value * program.objective[j], 0);
    const optimal = "optimal" in answer && answer.optimal === true;
    return { status: "solved", values, objective, optimal };
  } catch (cause) {
    return { status: "gave-up", reason: "error", cause };
  }
}
