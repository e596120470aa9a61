// How heavy one set of ranks can be, over all falling sizes whose optimum is at most 1.
//
// The optimum is at most 1 if some partition of the ranks has no load above 1, and for one partition
// that is a linear program. Its variables are the gaps between neighbouring sizes: they need only be
// at least 0, and a set's load is Σ gap[j] × (how many of the ranks up to j the set holds).
//
// Partitions are built rank by rank, largest first. A partial one gives a relaxed program, whose
// value bounds all its completions, so most are never visited.
import { EvenkeelError } from "@evenkeel/core";
import { solve } from "@evenkeel/ilp";

/** Falling sizes, and a partition under which no load is above 1. */
export interface Extreme {
  readonly load: number;
  readonly sizes: readonly number[];
  readonly partition: readonly number[];
}

interface Frame {
  readonly ranks: number;
  readonly machines: number;
  readonly cap: number;
}

/** Far below the gap between two values of such small programs, and far above their rounding. */
const NOISE = 1e-9;

/** For each rank, how many of the ranks up to it are on the machine. */
export function heldUpTo(assignment: readonly number[], machine: number, ranks: number): number[] {
  let held = 0;
  return Array.from({ length: ranks }, (_, j) => (assignment[j] === machine ? ++held : held));
}

/** Loads that are at most 1 under any partition: the mean, and t + 1 of the tm + 1 largest. */
function generalRows({ ranks, machines }: Frame): number[][] {
  const row = (entry: (count: number) => number): number[] =>
    Array.from({ length: ranks }, (_, j) => entry(j + 1));
  const rows = [row((count) => count / machines)];
  for (let t = 0; t * machines < ranks; t++) {
    rows.push(row((count) => Math.min(t + 1, Math.max(0, count - t * (machines - 1)))));
  }
  return rows;
}

/** What each machine holds so far, and later what the others will have no slots for. */
function partitionRows({ ranks, machines, cap }: Frame, partition: readonly number[]): number[][] {
  return Array.from({ length: machines }, (_, machine) =>
    heldUpTo(partition, machine, ranks).map((held, j) =>
      Math.max(held, j + 1 - (machines - 1) * cap),
    ),
  );
}

function dot(row: readonly number[], gaps: readonly number[]): number {
  return row.reduce((sum, entry, j) => sum + entry * gaps[j], 0);
}

function bestGaps(objective: readonly number[], rows: number[][]): number[] {
  const constraints = rows.map((coefficients) => ({ coefficients, max: 1 }));
  const result = solve({ goal: "max", objective, constraints });
  if (result.status === "solved" && result.optimal) return result.values;
  throw new EvenkeelError(
    "LIMIT_EXCEEDED",
    `the solver's answer to a program of ${objective.length} ranks is "${result.status}"; ` +
      "use a smaller pattern",
  );
}

function sizesOf(gaps: readonly number[]): number[] {
  const sizes = gaps.slice();
  for (let j = sizes.length - 2; j >= 0; j--) sizes[j] += sizes[j + 1];
  return sizes;
}

/** A bound on the load of the set whose `heldUpTo` is `objective`, from a single program. */
export function ceilingOf(frame: Frame, objective: readonly number[]): number {
  return dot(objective, bestGaps(objective, [...generalRows(frame), ...partitionRows(frame, [])]));
}

/** The extreme for the set whose `heldUpTo` is `objective`, or `known` if that is no lighter. */
export function heaviestLoad(frame: Frame, objective: readonly number[], known: Extreme): Extreme {
  const { ranks, machines, cap } = frame;
  const general = generalRows(frame);
  const partition: number[] = [];
  const counts = new Array<number>(machines).fill(0);
  let best = known;

  function visit(inherited: readonly number[] | null): void {
    const rows = partitionRows(frame, partition);
    const stillFits = inherited !== null && rows.every((row) => dot(row, inherited) <= 1 + NOISE);
    const gaps = stillFits ? inherited : bestGaps(objective, [...general, ...rows]);
    const load = dot(objective, gaps);
    if (load <= best.load + NOISE) return;
    if (partition.length === ranks) {
      best = { load, sizes: sizesOf(gaps), partition: partition.slice() };
      return;
    }
    // Empty machines are alike, so only the first is tried. Light ones tend to keep these sizes.
    const choices = [...counts.keys()]
      .filter((i) => counts[i] < cap && (i === 0 || counts[i - 1] > 0))
      .sort((a, b) => dot(rows[a], gaps) - dot(rows[b], gaps));
    for (const machine of choices) {
      if (load <= best.load + NOISE) return;
      partition.push(machine);
      counts[machine]++;
      visit(gaps);
      counts[machine]--;
      partition.pop();
    }
  }

  // With two slots each, pairing the largest with the smallest is optimal for all sizes at once.
  if (cap === 2) for (let j = 0; j < ranks; j++) partition.push(Math.min(j, ranks - 1 - j));
  visit(null);
  return best;
}
