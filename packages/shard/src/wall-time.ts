// A shard runs several tests at once. Each worker takes the next test as soon as it is free, so a
// long test that starts last leaves the other workers idle.
import { groupBy } from "./names/group-by.js";
import { parseName } from "./names/paths.js";

/** Seconds by the name of a test. */
export type Sizes = ReadonlyMap<string, number>;

export function totalTime(names: readonly string[], sizes: Sizes): number {
  return names.reduce((sum, name) => sum + (sizes.get(name) ?? 0), 0);
}

/** The longest file first. The ids of a file stay together and in order, as they share its set-up. */
export function longestFirst(names: readonly string[], sizes: Sizes): string[] {
  return Array.from(groupBy(names, (name) => parseName(name).path).values())
    .map((file) => ({ file, seconds: totalTime(file, sizes) }))
    .sort((a, b) => b.seconds - a.seconds)
    .flatMap(({ file }) => file);
}

/** When the last test ends, if they start in this order. */
export function wallTime(times: readonly number[], workers: number): number {
  const free = new Array<number>(Math.max(Math.min(workers, times.length), 1)).fill(0);
  for (const seconds of times) {
    const first = free.reduce((best, time, worker) => (time < free[best] ? worker : best), 0);
    free[first] += seconds;
  }
  return free.reduce((latest, time) => Math.max(latest, time));
}
