// For the other Evenkeel packages only. Anything here may change in any release.
export { describeShard, missingTimings } from "./describe-shard.js";
export { timingsOf } from "./timings/load-timings.js";
export { mergeReports } from "./timings/merge-reports.js";
export { type Deal, dealTests } from "./plan-shards.js";
export { checkReceipts } from "./receipts/check-receipts.js";
export { handOf, readReceipt, type Receipt, saveReceipt } from "./receipts/receipt.js";
export { shardPath } from "./shard-file.js";
export { longestFirst } from "./wall-time.js";
