// Linear programs as plain data, and the interface behind which any solver can stand.

/** `min ≤ coefficients · x ≤ max`. Give one bound or both; for an equation, give the same twice. */
export interface Constraint {
  /** One for each variable. */
  readonly coefficients: readonly number[];
  readonly min?: number;
  readonly max?: number;
}

/** Every variable is at least 0. */
export interface LinearProgram {
  readonly goal: "min" | "max";
  /** One coefficient for each variable. */
  readonly objective: readonly number[];
  readonly constraints: readonly Constraint[];
  /** Whether all variables must be whole numbers. By default none must. */
  readonly integer?: boolean;
}

/** How long a solver should go on. */
export interface SolverLimits {
  /** About how many arithmetic steps it may take. Work is counted, not timed, so runs repeat. */
  readonly maxWork: number;
  /** Whether it may stop at the first solution of an integer program, optimal or not. */
  readonly firstSolution: boolean;
}

/** What a solver says, before it is recounted. */
export type SolverAnswer =
  | { readonly status: "solved"; readonly values: readonly number[]; readonly optimal: boolean }
  | { readonly status: "infeasible" | "unbounded" | "gave-up" };

/** Solves linear and integer programs. It may be wrong, and it may throw; it must return. */
export interface Solver {
  solve(program: LinearProgram, limits: SolverLimits): SolverAnswer;
}

/** The options of every function that calls a solver. */
export interface SolverOptions {
  /** By default `defaultSolver`. */
  readonly solver?: Solver;
  /** About how many arithmetic steps one call of the solver may take. By default 200,000,000. */
  readonly maxWork?: number;
}

/** No verdict either way. */
export interface GaveUp {
  readonly status: "gave-up";
  /** A budget ran out, the solver threw, or its answer failed the recount. */
  readonly reason: "work" | "error" | "wrong-answer";
  /** What the solver threw. */
  readonly cause?: unknown;
}
