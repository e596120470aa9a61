// What version 2 adds to a JSON plan: the rules of the whole, of each machine and of each job.
import type { Place, Placement, Rules } from "@evenkeel/core";
import { placesOf, printable } from "@evenkeel/core/internal";
import { withoutAbsent } from "../plans/fields.js";
import type { RuleOrigin } from "../types.js";
import type { FullPlan } from "./full-plan.js";

/** Names and speeds are no rules: version 1 holds them. */
export function hasRules({ rules = {} }: Placement): boolean {
  const { machines = [], ...others } = rules;
  return (
    Object.keys(withoutAbsent(others)).length > 0 ||
    machines.some(({ size, cap, limits, zone }) => (size ?? cap ?? limits ?? zone) !== undefined)
  );
}

/** Each member that is present, after a comma. */
function members(fields: object): string {
  return Object.entries(withoutAbsent(fields))
    .map(([key, value]) => `, "${key}": ${printable(JSON.stringify(value))}`)
    .join("");
}

function unlessEmpty<Fields extends object>(fields: Fields | undefined): Fields | undefined {
  return fields && Object.keys(withoutAbsent(fields)).length > 0 ? fields : undefined;
}

export function headOfRules({ plan, origin = {} }: FullPlan): {
  rules?: Rules;
  origin?: RuleOrigin;
} {
  const { maxLoad, limits, objective } = plan.rules ?? {};
  const [columns, units] = [unlessEmpty(origin.columns), unlessEmpty(origin.units)];
  return {
    rules: unlessEmpty({ maxLoad, limits, objective }),
    origin: unlessEmpty({ ...origin, columns, units }),
  };
}

export function rulesOfMachine({ plan }: FullPlan, machine: number): string {
  const { size, cap, limits, zone } = plan.rules?.machines?.[machine] ?? {};
  return members({ size, cap, limits, zone });
}

/** A name that would stand for other machines in the file than in the rules gives way to numbers. */
function placesInFile({ plan, machineNames }: FullPlan): (place: Place) => Place | Place[] {
  const machines = machineNames.map((name, at) => ({ ...plan.rules?.machines?.[at], name }));
  const [meant, read] = [placesOf(plan), placesOf({ ...plan, rules: { machines } })];
  const known = new Map<Place, Place | Place[]>();
  return (place) => {
    if (!known.has(place)) {
      known.set(
        place,
        String(meant(place)) === String(read(place)) ? place : (meant(place) ?? place),
      );
    }
    return known.get(place) ?? place;
  };
}

export function rulesOfJobs(full: FullPlan): (job: number) => string {
  const { uses, together, apart, spread, on, pinned, moveCost } = full.plan.rules ?? {};
  const resources = uses && Object.entries(uses);
  const inFile = on && placesInFile(full);
  return (job) =>
    members({
      uses: resources && Object.fromEntries(resources.map(([name, of]) => [name, of[job]])),
      together: together?.[job],
      apart: apart?.[job],
      spread: spread?.map((keys) => keys[job]),
      on: inFile && on[job]?.flatMap(inFile),
      pinned: pinned?.[job] || undefined,
      moveCost: moveCost?.[job],
    });
}
