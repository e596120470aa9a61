// For the other Evenkeel packages only. Anything here may change in any release.
export { checkSolverOptions } from "./solve.js";
