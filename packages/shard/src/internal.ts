// For the other Evenkeel packages only. Anything here may change in any release.
export { describeShard, missingTimings } from "./describe-shard.js";
export { timingsOf } from "./load-timings.js";
export { mergeReports } from "./merge-reports.js";
