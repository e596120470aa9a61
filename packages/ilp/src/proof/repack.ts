// A new placement from a dive: jobs go into the slots, the loads are levelled, and the result is
// held to every rule by core's own audit.
import {
  breaches,
  compareIds,
  countsOf,
  type Instance,
  reorder,
  unitsOf,
} from "@evenkeel/core/internal";
import type { Column } from "../relaxation/packing.js";
import type { RelaxOptions } from "../relaxation/relax.js";
import { dive } from "./dive.js";
import { type Groups, packingAt } from "./group.js";
import { type Holder, level } from "./level.js";

/** Whether the groups tell all that there is to know, so that a packing of them is a plan. */
export function canRepack({ rules = {} }: Instance, groups: Groups): boolean {
  return groups.exact && !(rules.uses ?? rules.apart ?? rules.spread ?? rules.on);
}

/** By falling size and then by id, so that the order of the input does not matter. */
function ranked({ sizes, ids }: Instance): Int32Array {
  return Int32Array.from(sizes.keys()).sort(
    (a, b) => sizes[b] - sizes[a] || compareIds(ids?.[a] ?? a, ids?.[b] ?? b),
  );
}

function holdersOf(instance: Instance, groups: Groups, columns: readonly Column[]): Holder[] {
  const { least, most } = countsOf(instance);
  const mean = instance.rules?.objective === "mean";
  // The units fall in size, so those of a class are in one run.
  let end = 0;
  const next = groups.counts.map((count) => (end += count) - count);
  const holders = new Array<Holder>(instance.machines);
  for (const [bay, { machines, divisor, cap }] of groups.kinds.entries()) {
    const own = columns.filter((column) => column.bay === bay);
    for (const [at, machine] of machines.entries()) {
      const units = own[at]?.configuration.map((index) => next[index]++) ?? [];
      const range = mean
        ? { least: cap, most: cap }
        : { least: least[machine], most: most[machine] };
      holders[machine] = { units, divisor, ...range };
    }
  }
  return holders;
}

/** The machine of each job in a plan with loads up to about `load`, or null if none is found. */
export function repack(
  instance: Instance,
  groups: Groups,
  load: number,
  options: RelaxOptions,
): number[] | null {
  const columns = dive(packingAt(groups, load), options);
  if (columns === null) return null;
  const order = ranked(instance);
  const units = unitsOf(reorder(instance, order));
  const holders = holdersOf(instance, groups, columns);
  options.budget.spend(level(holders, units));
  const assignment = new Array<number>(order.length);
  for (const [machine, holder] of holders.entries()) {
    for (const unit of holder.units) {
      for (const rank of units.jobs.subarray(units.starts[unit], units.starts[unit + 1])) {
        assignment[order[rank]] = machine;
      }
    }
  }
  return breaches({ ...instance, assignment }).next().done ? assignment : null;
}
