// A program says which configurations replace which, but not which machine gets which of them.
// Giving each to the machine that already holds most of it keeps the moves few.
import type { Configuration } from "./problem.js";

interface Kind {
  readonly configuration: Configuration;
  /** Where it stands in the list, as often as it is still unmatched. */
  readonly places: number[];
}

function kindsOf(configurations: readonly Configuration[]): Kind[] {
  const kinds = new Map<string, Kind>();
  configurations.forEach((configuration, place) => {
    const kind = kinds.get(configuration.join()) ?? { configuration, places: [] };
    kinds.set(configuration.join(), kind);
    kind.places.push(place);
  });
  return [...kinds.values()];
}

/** The size of the jobs that two sorted configurations have in common. */
function common(a: Configuration, b: Configuration, sizes: readonly number[]): number {
  let size = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j]) j++;
    else {
      size += sizes[a[i++]];
      j++;
    }
  }
  return size;
}

/** The new configuration of each machine, greedily. Those left over get an empty one. */
export function matchMachines(
  before: readonly Configuration[],
  after: readonly Configuration[],
  sizes: readonly number[],
): Configuration[] {
  const offers = kindsOf(after);
  const pairs = kindsOf(before).flatMap((old) =>
    offers.map((next) => ({
      old,
      next,
      kept: common(old.configuration, next.configuration, sizes),
    })),
  );
  const matched = before.map((): Configuration => []);
  for (const { old, next } of pairs.sort((a, b) => b.kept - a.kept)) {
    const count = Math.min(old.places.length, next.places.length);
    next.places.length -= count;
    for (const place of old.places.splice(0, count)) matched[place] = next.configuration;
  }
  return matched;
}
