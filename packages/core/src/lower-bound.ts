import { boundOfJobs } from "./bounds/counting.js";
import { checkCap, checkFits, checkMachines, checkOptions } from "./input/checks.js";
import { listJobs } from "./input/job-list.js";
import type { Accessors, Bound, MachineOptions } from "./types.js";

/** A makespan that no plan for these jobs can beat, and the reason. Takes O(n log n) time. */
export function lowerBound<Item>(
  jobs: Iterable<Item>,
  options: MachineOptions & Accessors<Item>,
): Bound {
  checkOptions(options);
  const machines = checkMachines(options.machines);
  const cap = checkCap(options.cap);
  const list = listJobs(jobs, options);
  checkFits(list.sizes.length, machines, cap);
  return boundOfJobs(list, machines, cap);
}
