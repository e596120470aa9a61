// The configuration program in fractions, by column generation.
//
// The master finds the fewest machines that cover the jobs with the configurations met so far, if
// all bays grow or shrink in step. Its prices, made whole, are weights. The knapsack then finds what
// a machine can carry under them: either the jobs outweigh all the machines, which is a proof
// whatever the master did, or the configurations that were too heavy join the master.
import { largestOf } from "@evenkeel/core/internal";
import type { GaveUp } from "../program.js";
import type { Budget } from "./budget.js";
import { heaviest } from "./knapsack.js";
import type { MakeMaster, Master } from "./master.js";
import {
  type Column,
  greedyColumns,
  keyOf,
  machinesOf,
  type Packing,
  totalWeight,
} from "./packing.js";

/** A column of a solution, and on how many machines it is. */
export interface Share extends Column {
  readonly machines: number;
}

/** Under `weights`, a machine of each bay can carry so much, and all of them too little. */
export interface Outweighed {
  readonly status: "infeasible";
  readonly weights: number[];
  readonly carried: number[];
}

export type Relaxed =
  | Outweighed
  /** The master's word that the jobs fit in fractions. */
  | { readonly status: "fits"; shares(): Share[] }
  /** The master's word that they do not, by too little for whole weights to show. */
  | { readonly status: "close" }
  | GaveUp;

export interface RelaxOptions {
  readonly makeMaster: MakeMaster;
  readonly budget: Budget;
  /** Columns to start from. Each must fit its bay. */
  readonly start?: readonly Column[];
  /** Whether to go on saving machines once the jobs fit. */
  readonly thorough?: boolean;
}

/**
 * What a full machine weighs. Coarse weights are quick to search and to check, so finer ones come
 * only when those find nothing. Each has many divisors, since prices are often simple fractions.
 */
const SCALES = [840, 27_720, 720_720];
const ADDED_PER_ROUND = 40;
/** This limits the memory of one knapsack. */
const MOST_KNAPSACK_WORK = 3e8;
const WORK_PER_COLUMN = 1000;
const WORK_PER_SLOT = 150;
const DOUBT = 1e-7;

/** The rows are the classes, and then the bays. */
function openMaster(packing: Packing, makeMaster: MakeMaster): Master {
  const { sizes, counts, bays } = packing;
  const machines = machinesOf(packing);
  const penalty = 2 * largestOf(bays.map((bay) => machines / bay.machines));
  const master = makeMaster([...counts, ...bays.map(() => 0)], penalty);
  master.add({
    cost: 1,
    rows: bays.map((_, bay) => sizes.length + bay),
    amounts: bays.map((bay) => bay.machines / machines),
  });
  // A slot may go to the next smaller class. Weights then fall with size, which saves many rounds.
  for (let index = 1; index < sizes.length; index++) {
    master.add({ cost: 0, rows: [index - 1, index], amounts: [-1, 1] });
  }
  return master;
}

/** `pool` has every configuration that was met. */
export function relax(packing: Packing, options: RelaxOptions): Relaxed & { pool: Column[] } {
  const { sizes, bays } = packing;
  const { budget, start = [], thorough = false } = options;
  const pool: Column[] = [];
  if (bays.every(({ room }) => room < sizes[0])) {
    const weights = sizes.map((_, index) => Number(index === 0));
    return { status: "infeasible", weights, carried: bays.map(() => 0), pool };
  }

  const master = openMaster(packing, options.makeMaster);
  const known = new Set<string>();
  function add(column: Column): boolean {
    const { bay, configuration } = column;
    const key = keyOf(column);
    budget.spend(WORK_PER_COLUMN + WORK_PER_SLOT * configuration.length);
    if (known.has(key)) return false;
    known.add(key);
    pool.push(column);
    const rows = [...configuration, sizes.length + bay];
    master.add({ cost: 0, rows, amounts: rows.map((row) => (row < sizes.length ? 1 : -1)) });
    return true;
  }
  function shares(): Share[] {
    const values = master.values(budget).slice(sizes.length);
    return values.flatMap((machines, at) => (machines > 1e-4 ? { ...pool[at], machines } : []));
  }
  [...start, ...greedyColumns(packing)].forEach(add);

  for (let level = 0; ;) {
    const answer = master.solve(budget);
    if (answer.status === "gave-up") return { ...answer, pool };
    const { objective, prices } = answer;
    const fits = objective <= machinesOf(packing) * (1 + DOUBT);
    if (fits && (!thorough || level > 0)) return { status: "fits", shares, pool };
    if (level === SCALES.length) return { status: "close", pool };

    const allowed = bays.map((_, bay) => prices[sizes.length + bay]);
    const scale = SCALES[level] / (largestOf(allowed) || 1);
    const weights = sizes.map((_, i) =>
      Math.round(Math.min(SCALES[level], Math.abs(prices[i]) * scale)),
    );
    const heavy = heaviest(packing, weights, budget.part(MOST_KNAPSACK_WORK));
    if (heavy === null) return { status: "gave-up", reason: "work", pool };
    const carried = bays.map(() => 0);
    for (const { bay, weight } of heavy) carried[bay] = Math.max(carried[bay], weight);
    const carriedByAll = bays.reduce((sum, { machines }, bay) => sum + machines * carried[bay], 0);
    if (totalWeight(packing, weights) > carriedByAll) {
      return { status: "infeasible", weights, carried, pool };
    }

    const added = heavy
      .map((each) => ({ each, excess: each.weight - allowed[each.bay] * scale }))
      .sort((a, b) => b.excess - a.excess)
      .slice(0, ADDED_PER_ROUND)
      .map(({ each }) => each.column())
      .filter(({ bay, configuration }) => {
        const price = configuration.reduce((sum, index) => sum + prices[index], 0);
        return price > allowed[bay] + DOUBT && add({ bay, configuration });
      });
    if (added.length === 0) level++;
  }
}
