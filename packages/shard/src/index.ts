export { loadTimings } from "./load-timings.js";
export { planShards } from "./plan-shards.js";
export type { PlanShardsOptions, ShardPlan } from "./plan-shards.js";
