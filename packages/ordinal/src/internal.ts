// For the other Evenkeel packages only. Anything here may change in any release.
export { type CheckedPattern, checkPattern, chooseRule } from "./choose-rule.js";
export type { Rule } from "./pattern.js";
