// The rate of an ordinal pattern is its worst ratio over all falling sizes: the heaviest that any
// of its machines can be made while the optimum stays at 1. Section 3 bounds it; this computes it.
import { EvenkeelError } from "@evenkeel/core";
import {
  checkMachines,
  checkOptions,
  checkWhole,
  invalidOption,
  largestOf,
  loadsOf,
  plural,
} from "@evenkeel/core/internal";
import { ceilingOf, type Extreme, heaviestLoad, heldUpTo } from "./heaviest-load.js";
import type { Shape } from "./rules.js";
import { type Evidence, witnessPlan } from "./witness.js";

/** Any pattern of `@evenkeel/ordinal`, or one of your own. */
export interface RankPattern extends Shape {
  /** The machine, from 0, of the largest job, the second largest, and so on: `cap` times each. */
  readonly machineOfRank: readonly number[];
}

/** A rate, and falling `sizes` on which the pattern reaches it. Here `optimum` is the true one. */
export interface ExactRate extends Evidence {
  /** `makespan / optimum`. No sizes give more. */
  readonly rate: number;
}

/** By the number of machines, from 1. Each leaves under 3,000,000 partitions to choose from. */
const LARGEST_CAPS = [64, 12, 6, 4, 3];

/** With a cap of 1 or 2 only one partition matters. */
const MOST_MACHINES = 32;

const LARGEST_DENOMINATOR = 100_000;

function largestCap(machines: number): number {
  return LARGEST_CAPS[machines - 1] ?? (machines <= MOST_MACHINES ? 2 : 0);
}

/** Whether `exactRate` takes patterns of this shape. It answers at once, and needs no pattern. */
export function canRateExactly(shape: Shape): boolean {
  checkOptions(shape);
  const machines = checkMachines(shape.machines);
  return checkWhole("a pattern's cap", shape.cap, 1) <= largestCap(machines);
}

function outOfReach({ machines, cap }: Shape): EvenkeelError {
  return new EvenkeelError(
    "LIMIT_EXCEEDED",
    `the exact rate for ${plural(machines, "machine")} with cap ${cap} is out of reach; the cap ` +
      `may be up to ${largestCap(2)} on 2 machines, ${largestCap(3)} on 3, ${largestCap(4)} on 4, ` +
      `${largestCap(5)} on 5, and 2 on up to ${MOST_MACHINES}`,
  );
}

function checkRanks({ machines, cap, machineOfRank }: RankPattern): void {
  if (!Array.isArray(machineOfRank) || machineOfRank.length !== machines * cap) {
    const expected = `a list of ${plural(machines * cap, "machine")}, one for each slot`;
    throw invalidOption("machineOfRank", machineOfRank, expected);
  }
  const counts = new Array<number>(machines).fill(0);
  for (const [rank, machine] of machineOfRank.entries()) {
    if (!Number.isInteger(machine) || !(counts[machine]++ < cap)) {
      const expected = `a machine from 0 to ${machines - 1} that has fewer than ${cap} ranks so far`;
      throw invalidOption(`machineOfRank[${rank}]`, machine, expected);
    }
  }
}

/** A vertex of the program is rational, and whole sizes make the rate one exact division. */
function inWholeNumbers(sizes: readonly number[]): readonly number[] {
  for (let factor = 1; factor <= LARGEST_DENOMINATOR; factor++) {
    if (sizes.every((size) => Math.abs(size * factor - Math.round(size * factor)) < 1e-7)) {
      return sizes.map((size) => Math.round(size * factor));
    }
  }
  return sizes;
}

/**
 * The worst ratio of a pattern over all sizes, by linear programs, with sizes that reach it.
 * Throws `LIMIT_EXCEEDED` at once where `canRateExactly` is false.
 */
export function exactRate(pattern: RankPattern): ExactRate {
  if (!canRateExactly(pattern)) throw outOfReach(pattern);
  checkRanks(pattern);
  const { machines, cap, machineOfRank } = pattern;
  const ranks = machines * cap;
  let worst: Extreme = {
    load: 1,
    sizes: machineOfRank.map((_, rank) => (rank === 0 ? 1 : 0)),
    partition: machineOfRank,
  };
  const frame = { ranks, machines, cap };
  // A light machine takes long to settle, unless a heavy one has already put it out of the running.
  const heavyFirst = Array.from({ length: machines }, (_, i) => heldUpTo(machineOfRank, i, ranks))
    .map((objective) => ({ objective, ceiling: ceilingOf(frame, objective) }))
    .sort((a, b) => b.ceiling - a.ceiling);
  for (const { objective } of heavyFirst) worst = heaviestLoad(frame, objective, worst);
  const sizes = inWholeNumbers(worst.sizes);
  const witness = witnessPlan({ machines, cap, sizes, assignment: worst.partition });
  const makespan = largestOf(loadsOf(sizes, machineOfRank, machines));
  const optimum = witness.makespan;
  return { rate: makespan / optimum, sizes, makespan, witness, optimum };
}
