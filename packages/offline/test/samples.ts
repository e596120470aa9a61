// Seeded inputs too large for fast-check to shrink, and ways to read the answers.
import { expect } from "vitest";
import { seededRandom } from "@evenkeel/core/internal";

export function draw(count, shape, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => shape(random()));
}

export const named = (sizes) => sizes.map((size, i) => ({ id: `job ${i}`, size }));

export function shuffled(items, seed) {
  const keys = draw(items.length, (x) => x, seed);
  return [...items.keys()].sort((a, b) => keys[a] - keys[b]).map((i) => items[i]);
}

/** Sizes that fill each machine to exactly `load` with `cap` jobs. */
export function planted(machines, cap, load) {
  return Array.from({ length: machines }).flatMap((_, seed) => {
    const cuts = draw(cap - 1, (x) => Math.floor(x * load), 1000 * seed).sort((a, b) => a - b);
    return [...cuts, load].map((cut, i) => cut - (cuts[i - 1] ?? 0));
  });
}

export const homesById = (plan) => new Map(plan.ids.map((id, job) => [id, plan.assignment[job]]));

export const refusal = (code, words) =>
  expect.objectContaining({ code, message: expect.stringContaining(words) });
