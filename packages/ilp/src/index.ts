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
export { checkCertificate, findCertificate } from "./certificate.js";
export type { Certificate, CertificateOptions, CertificateResult } from "./certificate.js";
export { enumerateConfigurations } from "./configurations.js";
export type { EnumerateOptions, Enumeration } from "./configurations.js";
export type { PackingOptions } from "./covering.js";
export { solveMinChange } from "./min-change.js";
export type { MinChangeOptions, MinChangeProblem, MinChangeResult } from "./min-change.js";
export type { Configuration, PackingProblem, Room, SizeClass } from "./problem.js";
export { hadamardBound, sensitivityBound } from "./sensitivity.js";
export type { MatrixShape } from "./sensitivity.js";
export { solvePacking } from "./solve-packing.js";
export type { PackingResult } from "./solve-packing.js";
export { prove } from "./prove.js";
export type { ProofProgress, ProveOptions } from "./prove.js";
