// The ways to fill one machine (section 4.4 of the paper).
//
// A slot for one class can hold a job of any smaller class. So a program needs only the maximal
// configurations: those to which no job can be added, and in which no job can be exchanged for one
// of the next larger class. Any valid configuration becomes maximal by a series of such changes.
import { checkOptions, checkWhole } from "@evenkeel/core/internal";
import {
  type Classes,
  type Configuration,
  isValid,
  named,
  type PackingProblem,
  sortClasses,
} from "./problem.js";

/** The options of `enumerateConfigurations`. */
export interface EnumerateOptions {
  /** List only those that no other makes needless. By default all, the empty one included. */
  readonly maximal?: boolean;
  /** The most to list. By default 100,000. */
  readonly maxConfigurations?: number;
}

/** What `enumerateConfigurations` returns. */
export interface Enumeration {
  readonly configurations: Configuration[];
  /** False if there are more, or if the search for maximal ones was cut short. */
  readonly complete: boolean;
}

/** How many slots may be looked at for each configuration that the limit allows. */
const WORK_PER_CONFIGURATION = 500;

/** The configuration with one more job, of the largest class that fits, or null if none does. */
function withLargest(classes: Classes, configuration: Configuration): Configuration | null {
  const { sizes, counts, capacity, slots } = classes;
  if (configuration.length >= slots) return null;
  const load = configuration.reduce((sum, index) => sum + sizes[index], 0);
  for (let index = 0, slot = 0; index < sizes.length; index++) {
    let held = 0;
    for (; slot < configuration.length && configuration[slot] === index; slot++) held++;
    // The margin leaves the close cases to `isValid`, which adds in the proper order.
    if (held === counts[index] || (load + sizes[index]) * (1 - 1e-12) > capacity) continue;
    const longer = [...configuration.slice(0, slot), index, ...configuration.slice(slot)];
    if (isValid(classes, longer)) return longer;
  }
  return null;
}

/** Whether the job in this slot can be exchanged for one of the next larger class. */
function canRise(classes: Classes, configuration: number[], slot: number): boolean {
  const index = configuration[slot];
  if (index === 0 || (slot > 0 && configuration[slot - 1] === index)) return false;
  configuration[slot]--;
  const valid = isValid(classes, configuration);
  configuration[slot]++;
  return valid;
}

/** A maximal configuration that has a slot for every job of this valid one. */
export function madeMaximal(classes: Classes, configuration: Configuration): Configuration {
  let full = configuration;
  for (let next: Configuration | null = full; next; next = withLargest(classes, full)) full = next;
  const risen = full.slice();
  for (let slot = 0; slot < risen.length; slot++)
    while (canRise(classes, risen, slot)) risen[slot]--;
  return risen.some((index, slot) => index !== full[slot]) ? madeMaximal(classes, risen) : risen;
}

function isMaximal(classes: Classes, configuration: number[]): boolean {
  for (let slot = configuration.length - 1; slot >= 0; slot--) {
    if (canRise(classes, configuration, slot)) return false;
  }
  return withLargest(classes, configuration) === null;
}

export function enumerate(classes: Classes, maximal: boolean, limit: number): Enumeration {
  const { sizes, counts, capacity, slots } = classes;
  const configurations: Configuration[] = [];
  const chosen: number[] = [];
  let work = maximal ? WORK_PER_CONFIGURATION * Math.max(limit, 1000) : Infinity;

  /** `run` is how many jobs of class `first` are chosen already. False ends the search. */
  function extend(first: number, run: number, load: number): boolean {
    let extended = false;
    for (let index = first; index < sizes.length && chosen.length < slots; index++) {
      const held = index === first ? run : 0;
      if (held === counts[index] || load + sizes[index] > capacity) continue;
      extended = true;
      chosen.push(index);
      const goOn = extend(index, held + 1, load + sizes[index]);
      chosen.pop();
      if (!goOn) return false;
      // In the last slot, any smaller job could be exchanged for this one.
      if (maximal && chosen.length === slots - 1) break;
    }
    if ((work -= chosen.length + 1) < 0) return false;
    if (maximal && (extended || !isMaximal(classes, chosen))) return true;
    if (configurations.length === limit) return false;
    configurations.push(chosen.slice());
    return true;
  }

  return { complete: extend(0, 0, 0), configurations };
}

/** The configurations that keep the cap and the capacity, and use no more jobs than a class has. */
export function enumerateConfigurations(
  problem: Omit<PackingProblem, "machines">,
  options: EnumerateOptions = {},
): Enumeration {
  checkOptions(options);
  const classes = sortClasses(problem);
  const limit = checkWhole("maxConfigurations", options.maxConfigurations ?? 100_000, 1);
  const { configurations, complete } = enumerate(classes, options.maximal === true, limit);
  return { configurations: configurations.map((each) => named(classes, each)), complete };
}

/** Each configuration once, in the order of first appearance. */
export function distinct(configurations: readonly Configuration[]): Configuration[] {
  return [...new Map(configurations.map((each) => [each.join(), each])).values()];
}

/** For each class, how many jobs of the configuration are of that class or a larger one. */
export function runningCounts(configuration: Configuration, classCount: number): number[] {
  let slot = 0;
  return Array.from({ length: classCount }, (_, index) => {
    while (slot < configuration.length && configuration[slot] <= index) slot++;
    return slot;
  });
}
