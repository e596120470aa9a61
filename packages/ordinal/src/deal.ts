// Applies a pattern to the caller's items.
import {
  checkFits,
  checkMachines,
  checkOptions,
  checkWhole,
  invalidOption,
} from "@evenkeel/core/internal";
import { checkPattern, chooseRule } from "./choose-rule.js";
import type { CustomPattern, PatternName } from "./pattern.js";

export interface DealOptions<Item> {
  readonly machines: number;
  /** The most items on one machine. Without it, `phased` takes the tightest that fits. */
  readonly cap?: number | null;
  /** By default `snake`. A table brings its own cap. */
  readonly pattern?: PatternName | CustomPattern;
  /**
   * Sorts the items largest first: negative when `a` is the larger, as `(a, b) => b - a` is for
   * numbers. Ties keep their order. Without it, the items are taken to come largest first.
   */
  readonly compare?: (a: Item, b: Item) => number;
}

export interface Deal<Item> {
  /** The machine of each item, from 0, in input order. */
  readonly assignment: number[];
  /** The caller's own items on each machine, in input order. */
  readonly groups: Item[][];
  /** Whatever the sizes, the makespan is at most this many times the optimum under `cap`. */
  readonly rate: number;
  /** The cap that was kept, and to whose optimum `rate` refers. Null for none. */
  readonly cap: number | null;
}

/** The positions of the items, largest first. */
function ranking<Item>(items: Item[], compare: DealOptions<Item>["compare"]): number[] {
  const positions = items.map((_, position) => position);
  if (compare === undefined) return positions;
  if (typeof compare !== "function") {
    throw invalidOption("compare", compare, "a function such as (a, b) => b - a");
  }
  return positions.sort((a, b) => {
    const order = compare(items[a], items[b]);
    if (typeof order === "number" && !Number.isNaN(order)) return order;
    throw invalidOption("the result of compare", order, "a number, negative if a is the larger");
  });
}

/** Spreads items over machines from their order alone. It never sees a size. */
export function deal<Item>(items: Iterable<Item>, options: DealOptions<Item>): Deal<Item> {
  checkOptions(options);
  const machines = checkMachines(options.machines);
  const pattern = checkPattern(options.pattern ?? "snake");
  if (typeof items !== "object" || items === null || !(Symbol.iterator in items)) {
    throw invalidOption("items", items, "a list");
  }
  const list = Array.from(items);
  const given = options.cap ?? Infinity;
  const fallback = pattern === "phased" ? Math.max(1, Math.ceil(list.length / machines)) : null;
  const cap = given === Infinity ? fallback : checkWhole("cap", given, 1);
  const rule = chooseRule(pattern, machines, cap);
  checkFits(list.length, machines, rule.cap);

  const assignment = new Array<number>(list.length);
  ranking(list, options.compare).forEach((position, rank) => {
    assignment[position] = rule.machineOf(rank);
  });
  const groups = Array.from({ length: machines }, (): Item[] => []);
  list.forEach((item, position) => groups[assignment[position]].push(item));
  return { assignment, groups, rate: rule.rate, cap: rule.cap };
}
