// Sorts the cases by how hard their cap binds, which decides what online or ordinal rule does well.
import { mean, percent, printTable } from "./measure.js";
import type { Case } from "./workloads.js";

/** A name, and the makespan that it reaches on a case: null where it does not apply. */
export type Entrant = readonly [string, (item: Case) => number | null];

function isTight({ jobs, machines, cap }: Case): boolean {
  return cap === Math.ceil(jobs.length / machines);
}

const KINDS: Record<string, (item: Case) => boolean> = {
  "tightest cap, under 5,000 jobs": (item) => isTight(item) && item.jobs.length < 5000,
  "tightest cap, more jobs": (item) => isTight(item) && item.jobs.length >= 5000,
  "looser cap": (item) => item.cap !== null && !isTight(item),
  "no cap": (item) => item.cap === null,
};

/** The mean excess over the reference, for each entrant and each kind of case that there is. */
export function printExcess(cases: readonly Case[], entrants: readonly Entrant[]): void {
  const kinds = Object.entries(KINDS)
    .map(([name, has]) => ({ name, items: cases.filter(has) }))
    .filter(({ items }) => items.length > 0);
  printTable(
    ["algorithm", ...kinds.map(({ name, items }) => `${name} (${items.length})`)],
    entrants.map(([name, makespanOf]) => [
      name,
      ...kinds.map(({ items }) => {
        const excess = mean(items.map((item) => (makespanOf(item) ?? NaN) / item.reference - 1));
        return Number.isNaN(excess) ? "does not apply" : percent(excess, 1);
      }),
    ]),
  );
}
