import { boundOfJobs } from "./bounds/counting.js";
import { boundOfModel } from "./bounds/of-model.js";
import { checkFits, checkOptions } from "./input/checks.js";
import { listJobs } from "./input/job-list.js";
import { readInstance } from "./input/read-rules.js";
import { modelOf } from "./model/model.js";
import type { RuledMachineOptions } from "./rule-types.js";
import type { Accessors, Bound, MachineOptions } from "./types.js";

/** The bound under rules. Throws `DOES_NOT_FIT` where counting shows that no plan keeps them. */
export function lowerBound<Item>(
  jobs: Iterable<Item>,
  options: RuledMachineOptions<Item> & Accessors<Item>,
): Bound;
/** A makespan that no plan for these jobs can beat, and the reason. Takes O(n log n) time. */
export function lowerBound<Item>(
  jobs: Iterable<Item>,
  options: MachineOptions & Accessors<Item>,
): Bound;
export function lowerBound<Item>(
  jobs: Iterable<Item>,
  options: RuledMachineOptions<Item> & Accessors<Item>,
): Bound {
  checkOptions(options);
  const instance = readInstance(listJobs(jobs, options), options);
  const { sizes, machines, cap, speeds, rules } = instance;
  if (rules ?? speeds) return boundOfModel(modelOf(instance));
  checkFits(sizes.length, machines, cap);
  return boundOfJobs(instance, machines, cap);
}
