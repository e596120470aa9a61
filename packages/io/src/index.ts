export { combineJobs } from "./combine-jobs.js";
export { describeSource } from "./write/describe-source.js";
export { limits } from "./limits.js";
export type { Limits } from "./limits.js";
export type { TableOptions } from "./write/plan-table.js";
export { readJobs } from "./read-jobs.js";
export { readMachines } from "./read-machines.js";
export type { MachineFile } from "./read-machines.js";
export { readNames } from "./read-names.js";
export type { NameFile } from "./read-names.js";
export { readPlan } from "./read-plan.js";
export type {
  ColumnRule,
  FileJob,
  FileTable,
  JobFile,
  MemoryNeed,
  NamedMove,
  NamedPlan,
  PlanFile,
  Quantities,
  Reading,
  ReadOptions,
  RuleOrigin,
  Source,
  TakenColumns,
} from "./types.js";
export { planChunks, writePlan } from "./write-plan.js";
export type { PlanFormat } from "./write-plan.js";
