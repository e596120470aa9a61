// javascript-lp-solver behind the `Solver` interface. This is the only file that knows the library.
//
// Its public `Solve` will not do. The timeout reads a clock, only between nodes, and leaves no
// status. The check for cycles never fires, and a simplex that cycles can end with a false optimum.
// Values come back rounded to 1e-8. So the model is built directly, and three methods of its tableau
// are wrapped: `pivot` to count work, `simplex` to see it through, and `isIntegral` to keep each
// whole solution as the search meets it. The version is pinned, and the test of this file fails if
// the library stops calling any of them.
//
// The library takes anything below 1e-8 for 0, quotients included, and so would call 3e9·x ≥ 8e9
// infeasible in whole numbers. Rows that are far from 1 are therefore scaled first.
import library from "javascript-lp-solver";
import type { LinearProgram, Solver, SolverAnswer, SolverLimits } from "./program.js";

interface Tableau {
  readonly width: number;
  readonly height: number;
  /** The reduced costs, then a row for each basic variable that starts with its value. */
  readonly matrix: Float64Array;
  readonly rowByVarIndex: readonly number[];
  readonly precision: number;
  readonly feasible: boolean;
  readonly bounded: boolean;
  pivot(row: number, column: number): void;
  simplex(): unknown;
  isIntegral(): boolean;
}

interface Variable {
  readonly index: number;
}

interface Row {
  addTerm(coefficient: number, variable: Variable): unknown;
}

interface Model {
  readonly tableau: Tableau;
  readonly variables: readonly Variable[];
  usePresolve: boolean;
  checkForCycles: boolean;
  isMinimization: boolean;
  addVariable(cost: number, id: undefined, integer: boolean): Variable;
  smallerThan(bound: number): Row;
  greaterThan(bound: number): Row;
  solve(): unknown;
}

interface Internals {
  readonly Model: new (precision: undefined, name: undefined, search: unknown) => Model;
  selectBranchAndCutService(model: { options: { nodeSelection: "depth-first" } }): unknown;
}

/** What a step costs however small the tableau is. */
const LEAST_CHARGE = 2000;

/** A row is left as it is if its largest coefficient is from 1 to this. */
const LARGEST_COEFFICIENT = 128;

/** Thrown through the library, which has no other way to be stopped. */
class Stop {
  constructor(readonly status: "gave-up" | "unbounded") {}
}

/** A power of two, so that scaling rounds nothing. */
function scaleOf(coefficients: readonly number[]): number {
  const largest = coefficients.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  let scale = 1;
  while (largest * scale > LARGEST_COEFFICIENT) scale /= 2;
  while (largest * scale < 1 && 2 * scale < Infinity) scale *= 2;
  return scale;
}

function buildModel({ goal, objective, constraints, integer = false }: LinearProgram): Model {
  const internals = library as unknown as Internals;
  const search = internals.selectBranchAndCutService({ options: { nodeSelection: "depth-first" } });
  const model = new internals.Model(undefined, undefined, search);
  model.usePresolve = false;
  model.checkForCycles = false;
  model.isMinimization = goal === "min";
  const costScale = scaleOf(objective);
  const variables = objective.map((cost) =>
    model.addVariable(cost * costScale, undefined, integer),
  );
  for (const { coefficients, min = -Infinity, max = Infinity } of constraints) {
    const scale = scaleOf(coefficients);
    const rows: Row[] = [];
    if (min > -Infinity) rows.push(model.greaterThan(min * scale));
    if (max < Infinity) rows.push(model.smallerThan(max * scale));
    for (const row of rows) {
      coefficients.forEach((value, j) => value !== 0 && row.addTerm(value * scale, variables[j]));
    }
  }
  return model;
}

function valuesOf({ tableau, variables }: Model): number[] {
  return variables.map(({ index }) => {
    const row = tableau.rowByVarIndex[index];
    return row === -1 ? 0 : tableau.matrix[row * tableau.width];
  });
}

function canImprove({ matrix, width, precision }: Tableau): boolean {
  for (let column = 1; column < width; column++) if (matrix[column] > precision) return true;
  return false;
}

function run(program: LinearProgram, { maxWork, firstSolution }: SolverLimits): SolverAnswer {
  const model = buildModel(program);
  const { tableau } = model;
  const { pivot, simplex, isIntegral } = tableau;
  let work = 0;
  let best: number[] | undefined;

  function charge(): void {
    work += Math.max(LEAST_CHARGE, tableau.width * tableau.height);
    if (work > maxWork) throw new Stop("gave-up");
  }

  tableau.pivot = (row, column) => {
    charge();
    pivot.call(tableau, row, column);
  };
  tableau.simplex = () => {
    // After some hundred pivots without progress, the library returns as if it were at the optimum.
    do {
      charge();
      simplex.call(tableau);
      // Its search would take an unbounded node for a very good one.
      if (tableau.feasible && !tableau.bounded) throw new Stop("unbounded");
    } while (tableau.feasible && canImprove(tableau));
  };
  // The search asks only about nodes that beat the best solution so far.
  tableau.isIntegral = () => {
    if (!isIntegral.call(tableau)) return false;
    best = valuesOf(model);
    if (firstSolution) throw new Stop("gave-up");
    return true;
  };

  try {
    model.solve();
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    return best ? { status: "solved", values: best, optimal: false } : { status: error.status };
  }
  if (!program.integer && tableau.feasible) best = valuesOf(model);
  return best ? { status: "solved", values: best, optimal: true } : { status: "infeasible" };
}

/** Simplex with depth-first branch and bound, from javascript-lp-solver, on a budget of work. */
export const defaultSolver: Solver = { solve: run };
