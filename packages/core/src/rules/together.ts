// Jobs with one key share a machine. They are merged into one unit, so no search can part them.
import { type Instance, jobName, positionsByKey } from "../input/instance.js";
import { ExactSums } from "../numbers/exact-sums.js";
import { plural, quote } from "../wording.js";

/** What a search places. Unit u holds the jobs from `jobs[starts[u]]` up to `jobs[starts[u + 1]]`. */
export interface Units {
  readonly count: number;
  /** Falling, if the jobs' sizes are. */
  readonly sizes: Float64Array;
  readonly starts: Int32Array;
  readonly jobs: Int32Array;
}

export function unitsOf({ sizes, rules }: Instance): Units {
  const positions = (length: number): Int32Array => new Int32Array(length).map((_, i) => i);
  if (rules?.together === undefined) {
    const starts = positions(sizes.length + 1);
    return { count: sizes.length, sizes, starts, jobs: starts.subarray(0, -1) };
  }
  const loners = rules.together.flatMap((key, job) => (key === null ? [[job]] : []));
  const groups = [...positionsByKey(rules.together).values(), ...loners];
  const sums = new ExactSums(groups.length);
  for (const [unit, group] of groups.entries()) for (const job of group) sums.add(unit, sizes[job]);
  const order = positions(groups.length).sort((a, b) => sums.get(b) - sums.get(a) || a - b);
  const starts = new Int32Array(groups.length + 1);
  order.forEach((group, unit) => (starts[unit + 1] = starts[unit] + groups[group].length));
  return {
    count: groups.length,
    sizes: Float64Array.from(order, (group) => sums.get(group)),
    starts,
    jobs: Int32Array.from(Array.from(order).flatMap((group) => groups[group])),
  };
}

export function unitName(instance: Instance, { starts, jobs }: Units, unit: number): string {
  const [first, count] = [jobs[starts[unit]], starts[unit + 1] - starts[unit]];
  if (count === 1) return jobName(instance, first);
  const key = quote(instance.rules?.together?.[first]);
  return `${jobName(instance, first)} and ${plural(count - 1, "other")}, together as ${key},`;
}
