export { defaultSolver } from "./default-solver.js";
export type {
  Constraint,
  GaveUp,
  LinearProgram,
  Solver,
  SolverAnswer,
  SolverLimits,
  SolverOptions,
} from "./program.js";
export { solve } from "./solve.js";
export type { SolveOptions, SolveResult } from "./solve.js";
