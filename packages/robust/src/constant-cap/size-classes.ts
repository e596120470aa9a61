// Rounding. No step remembers a class, so they are drawn anew for just the jobs at hand.
import type { Snapshot } from "./snapshot.js";

/** Cuts jobs of falling size into as few runs as the spread allows. */
export function sizeClasses({ sizes, spread }: Snapshot, falling: readonly number[]): number[][] {
  const classes: number[][] = [];
  for (const job of falling) {
    const last = classes.at(-1);
    if (last && sizes[last[0]] <= spread * sizes[job]) last.push(job);
    else classes.push([job]);
  }
  return classes;
}
