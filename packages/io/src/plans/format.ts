export const PLAN_FORMAT = "evenkeel-plan";
export const PLAN_VERSION = 1;
