// What a rebalance aims for: a band for the largest load, one for the second largest, and so on.
import { largestOf, type Model } from "@evenkeel/core/internal";
import { falling, type Goal } from "../state/goal.js";
import type { Change } from "./change.js";

export interface Bands {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

/** A load may be this many tolerances below its mark. */
const TOLERANCES_BELOW = 5;
/** Loads that differ by less than this share count as equal, but for the makespan. */
const ROUNDING = 1e-12;

/**
 * What each machine would carry if the jobs too large to share stood alone, on the fastest
 * machines, and the rest could be poured over the others. Largest first, as `sizes` must be.
 */
export function fairLoads(
  sizes: Float64Array,
  { divisors, mean }: Pick<Model, "divisors" | "mean">,
): Float64Array {
  const fastest = falling(divisors);
  const sumsFromEnd = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(fastest.length + 1);
    for (let i = values.length - 1, sum = 0; i >= 0; i--) {
      sums[Math.min(i, fastest.length)] = sum += values[i];
    }
    return sums;
  };
  const [rest, power] = [sumsFromEnd(sizes), sumsFromEnd(fastest)];
  if (mean) return fastest.fill(rest[0] / sizes.length);
  let alone = 0;
  while (alone < fastest.length - 1 && sizes[alone] / fastest[alone] > rest[alone] / power[alone]) {
    alone++;
  }
  const poured = rest[alone] / power[alone];
  return falling(fastest.map((speed, rank) => (rank < alone ? sizes[rank] / speed : poured)));
}

/** The bands around these loads. */
export function bandsAround(marks: Float64Array, tolerance: number): Bands {
  const ranked = falling(marks);
  const top = ranked[0] * (1 + tolerance);
  return {
    lows: ranked.map((mark) => Math.max(0, mark * (1 - TOLERANCES_BELOW * tolerance - ROUNDING))),
    highs: ranked.map((mark) => Math.min(top, mark * (1 + tolerance + ROUNDING))),
  };
}

/** Bands that bind the makespan alone. */
export function bandsUnder(top: number, machines: number): Bands {
  return { lows: new Float64Array(machines), highs: new Float64Array(machines).fill(top) };
}

/** How far the loads lie outside their bands in all. Loads that may still grow are not too low. */
function distanceOf({ lows, highs }: Bands, loads: Float64Array, whole = true): number {
  const ranked = falling(loads);
  let distance = 0;
  for (let rank = 0; rank < ranked.length; rank++) {
    distance += Math.max(0, ranked[rank] - highs[rank], whole ? lows[rank] - ranked[rank] : 0);
  }
  return distance;
}

export function isInside(bands: Bands, loads: Float64Array): boolean {
  return distanceOf(bands, loads) === 0;
}

/** The bands by machine, where the machine that comes first by `keys` gets the highest. */
export function bandsByMachine({ lows, highs }: Bands, ...keys: Float64Array[]): Bands {
  if (isUniform({ lows, highs })) return { lows, highs };
  const order = Array.from(lows.keys()).sort((a, b) =>
    keys.reduce((found, key) => found || key[b] - key[a], 0),
  );
  const matched = { lows: lows.slice(), highs: highs.slice() };
  for (const [rank, machine] of order.entries()) {
    matched.lows[machine] = lows[rank];
    matched.highs[machine] = highs[rank];
  }
  return matched;
}

export function isUniform({ lows, highs }: Bands): boolean {
  return lows[0] === lows.at(-1) && highs[0] === highs.at(-1);
}

/** Any plan in the bands will do. */
export function insideOf(bands: Bands): Goal {
  return {
    score: (loads, _, whole) => [+(distanceOf(bands, loads, whole) > 0)],
    highest: () => bands.highs[0],
  };
}

/** First the makespan down to its band, then the other loads into theirs, then a small bill. */
export function goalOf(bands: Bands, { origins, wish }: Change): Goal {
  return {
    score: (loads, { moves, cost }, whole) => {
      const makespan = largestOf(loads);
      const bill = origins.byCost ? [cost, moves] : [moves, cost];
      const top = Math.max(makespan, bands.highs[0]);
      return [top, wish.level ? distanceOf(bands, loads, whole) : 0, ...bill, makespan];
    },
    highest: ([top]) => top,
  };
}
