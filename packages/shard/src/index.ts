export { loadTimings } from "./timings/load-timings.js";
export { planShards } from "./plan-shards.js";
export type { PlanShardsOptions, ShardPlan } from "./plan-shards.js";
export type { Timings } from "./timings/load-timings.js";
