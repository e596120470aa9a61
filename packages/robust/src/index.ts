export { robustAlgorithms } from "./algorithms.js";
export { createScheduler } from "./cascade.js";
export type { CascadeOptions } from "./cascade.js";
