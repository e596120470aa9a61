// For the other Evenkeel packages only. Anything here may change in any release.
export { splitInTwo } from "./two-machines.js";
