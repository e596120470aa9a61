// Instances made from a seed, so that quality is also measured on data that nobody tuned for.
import { seededRandom } from "@evenkeel/core/internal";

/** Draws one size from numbers in [0, 1). */
export type Shape = (random: () => number) => number;

function normal(random: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** The long tails are cut off, or one job would be the whole answer when machines hold few. */
export const SHAPES: Record<string, Shape> = {
  uniform: (random) => 1 + Math.floor(10_000 * random()),
  bell: (random) => Math.max(1, Math.round(1000 + 200 * normal(random))),
  timings: (random) => Math.round(1e6 * Math.min(3, Math.exp(0.6 * normal(random)))) / 1e6,
  "heavy tail": (random) => Math.min(800, Math.round(100 * (1 - random()) ** -0.8)),
};

export function drawSizes(shape: Shape, count: number, seed: number): Float64Array {
  const random = seededRandom(seed);
  return new Float64Array(count).map(() => shape(random));
}

export const PLANTED_OPTIMUM = 100_000;

/** Sizes that fill each machine to exactly `PLANTED_OPTIMUM` with `cap` jobs. */
export function plantedSizes(machines: number, cap: number, seed: number): number[] {
  const random = seededRandom(seed);
  return Array.from({ length: machines }).flatMap(() => {
    const cuts = Array.from({ length: cap - 1 }, () => Math.floor(random() * PLANTED_OPTIMUM));
    const ends = [...cuts.sort((a, b) => a - b), PLANTED_OPTIMUM];
    return ends.map((end, i) => end - (ends[i - 1] ?? 0));
  });
}
