// The heaviest configurations for given weights, by a table over jobs taken and room used.
// Sizes, capacity and weights are all whole numbers here, so the result is exact.
import type { Classes, Configuration } from "./problem.js";

export interface Weighed {
  readonly weight: number;
  readonly configuration: Configuration;
}

/** What a cell of the table costs at least, so that a limit on work limits memory too. */
const CELL_WORK = 16;

/** An upper bound on the steps of `heaviest`. */
export function knapsackWork({ counts, capacity, slots }: Classes): number {
  const copies = counts.reduce((sum, count) => sum + Math.min(count, slots), 0);
  return Math.max(copies, CELL_WORK) * (slots + 1) * (capacity + 1);
}

/**
 * For each class that has weight and fits, the heaviest configuration whose largest job is of that
 * class. They come heaviest first, so no configuration at all outweighs the first.
 */
export function heaviest(classes: Classes, weights: readonly number[]): Weighed[] {
  const { sizes, counts, capacity, slots } = classes;
  const width = capacity + 1;
  /** The most weight within so many jobs and so much room, from the classes entered so far. */
  const best = new Float64Array((slots + 1) * width);
  /** For each class and cell, how many of its jobs that takes. */
  const taken: (Uint16Array | undefined)[] = [];

  function trace(largest: number, copies: number): Configuration {
    const configuration: number[] = [];
    let cell = slots * width + capacity;
    for (let index = largest; index < sizes.length; index++) {
      const count = index === largest ? copies : (taken[index]?.[cell] ?? 0);
      for (let copy = 0; copy < count; copy++) configuration.push(index);
      cell -= count * (width + sizes[index]);
    }
    return configuration;
  }

  function lead(index: number, most: number): Weighed {
    let copies = 0;
    let weight = 0;
    for (let count = 1; count <= most; count++) {
      const rest = best[(slots - count) * width + capacity - count * sizes[index]];
      if (rest + count * weights[index] > weight) {
        weight = rest + count * weights[index];
        copies = count;
      }
    }
    return { weight, configuration: trace(index, copies) };
  }

  function enter(index: number, most: number): void {
    const choice = (taken[index] = new Uint16Array(best.length));
    // Each row reads only lower rows, which do not have this class yet.
    for (let jobs = slots; jobs > 0; jobs--) {
      for (let count = 1; count <= Math.min(most, jobs); count++) {
        const gain = count * weights[index];
        const back = count * (width + sizes[index]);
        const end = (jobs + 1) * width;
        for (let cell = jobs * width + count * sizes[index]; cell < end; cell++) {
          if (best[cell - back] + gain <= best[cell]) continue;
          best[cell] = best[cell - back] + gain;
          choice[cell] = count;
        }
      }
    }
  }

  const found: Weighed[] = [];
  for (let index = sizes.length - 1; index >= 0; index--) {
    const fitting = sizes[index] === 0 ? slots : Math.floor(capacity / sizes[index]);
    const most = Math.min(counts[index], slots, fitting);
    if (most === 0 || weights[index] === 0) continue;
    found.push(lead(index, most));
    enter(index, most);
  }
  return found.sort((a, b) => b.weight - a.weight);
}
