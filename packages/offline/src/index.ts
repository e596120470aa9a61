export { balance } from "./balance.js";
export type { BalanceOptions, Effort, Progress } from "./balance.js";
export { rebalance } from "./rebalance.js";
export type { RebalancedPlan, RebalanceOptions } from "./rebalance.js";
export { solveExactly } from "./solve-exactly.js";
export type { ExactOptions } from "./solve-exactly.js";
