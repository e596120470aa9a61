export const PLAN_FORMAT = "evenkeel-plan";
/** A plan without rules is still written as version 1, which every release reads. */
export const PLAN_VERSION = 2;
