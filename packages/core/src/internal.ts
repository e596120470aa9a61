// For the other Evenkeel packages only. Anything here may change in any release.
export { describeScheduler } from "./algorithm.js";
export { BaseScheduler } from "./base-scheduler.js";
export * from "./checks.js";
export { ExactSums, largestOf, loadsOf } from "./exact-sums.js";
export { fingerprint } from "./fingerprint.js";
export { firstRepeat, IdIndex } from "./id-index.js";
export { compareIds, type JobList, listJobs } from "./job-list.js";
export { Ledger, NOWHERE } from "./ledger.js";
export { boundOfFalling, boundOfJobs, boundWithSpeeds, commonDivisor } from "./lower-bound.js";
export { makePlan, type PlanParts } from "./plan.js";
export { seededRandom } from "./random.js";
export { checkHeader, damagedState, recallNumber, recallNumbers } from "./state.js";
export { Tournament } from "./tournament.js";
export { plural, printable, quote } from "./wording.js";
