// What a placement breaks, rule by rule. This reads the rules as they are written, and not the rows
// that the search keeps, so that a fault in one shows up in the other.
import { countRange } from "../input/checks.js";
import {
  capsOf,
  ceilingOf,
  type Instance,
  jobName,
  limitOf,
  loadsOfPlan,
} from "../input/instance.js";
import { machineName, placesOf, positionsByKey, withRounding } from "../input/instance.js";
import { loadsOf } from "../numbers/exact-sums.js";
import type { Place } from "../rule-types.js";
import { plural, quote } from "../wording.js";

export interface Placed extends Instance {
  readonly assignment: ArrayLike<number>;
}

function* counts(plan: Placed): Generator<string> {
  const { assignment, machines, cap, rules } = plan;
  const held = new Int32Array(machines);
  for (let job = 0; job < assignment.length; job++) held[assignment[job]]++;
  const caps = capsOf(plan);
  const full = caps.reduce((sum, own) => sum + own) === assignment.length;
  const even = cap === "even" || (rules?.objective === "mean" && !full);
  const { fewest, most } = countRange(assignment.length, machines, even ? "even" : null);
  for (const [machine, count] of held.entries()) {
    if (count <= caps[machine] && count >= fewest && count <= most) continue;
    const rule =
      count > caps[machine]
        ? `the cap is ${caps[machine]}`
        : `even counts are from ${fewest} to ${most}`;
    yield `${machineName(plan, machine)} holds ${plural(count, "job")}, but ${rule}`;
  }
}

function* ceiling(plan: Placed): Generator<string> {
  const most = ceilingOf(plan);
  if (most === Infinity) return;
  const rule = most === plan.rules?.maxLoad ? `maxLoad is ${most}` : "its size allows 1";
  for (const [machine, load] of loadsOfPlan(plan).entries()) {
    if (load > withRounding(most))
      yield `${machineName(plan, machine)} has load ${load}, but ${rule}`;
  }
}

function* limits(plan: Placed): Generator<string> {
  const { assignment, machines, rules = {} } = plan;
  for (const [resource, amounts] of Object.entries(rules.uses ?? {})) {
    for (const [machine, used] of loadsOf(amounts, assignment, machines).entries()) {
      const limit = limitOf(rules, rules.machines?.[machine], resource);
      if (used <= withRounding(limit)) continue;
      const name = machineName(plan, machine);
      yield `${name} uses ${used} of ${quote(resource)}, but its limit is ${limit}`;
    }
  }
}

function* together(plan: Placed): Generator<string> {
  for (const [key, [first, ...others]] of positionsByKey(plan.rules?.together)) {
    const stray = others.find((job) => plan.assignment[job] !== plan.assignment[first]);
    if (stray === undefined) continue;
    const pair = `${jobName(plan, first)} and ${jobName(plan, stray)}`;
    yield `${pair} of ${quote(key)} must be together, but are on different machines`;
  }
}

function* apart(plan: Placed): Generator<string> {
  for (const [key, jobs] of positionsByKey(plan.rules?.apart)) {
    for (const [machine, held] of positionsByKey(jobs.map((job) => plan.assignment[job]))) {
      if (held.length < 2) continue;
      const pair = `${jobName(plan, jobs[held[0]])} and ${jobName(plan, jobs[held[1]])}`;
      const name = machineName(plan, machine as number);
      yield `${pair} of ${quote(key)} must be apart, but are both on ${name}`;
    }
  }
}

/** Counts are as even as can be unless some zone with a free machine is two behind another. */
function* zones(plan: Placed): Generator<string> {
  const { machines = [], apart: keys } = plan.rules ?? {};
  const zoneOf = machines.map(({ zone }, machine) => zone ?? machine);
  const members = positionsByKey(zoneOf);
  const name = (zone: unknown): string =>
    typeof zone === "number" ? machineName(plan, zone) : `zone ${quote(zone)}`;
  for (const [key, jobs] of positionsByKey(members.size > 1 ? keys : [])) {
    const held = positionsByKey(jobs.map((job) => zoneOf[plan.assignment[job]]));
    const [fullest, { length: most }] = [...held].reduce((a, b) =>
      b[1].length > a[1].length ? b : a,
    );
    for (const [zone, { length: width }] of most > 1 && typeof fullest === "string"
      ? members
      : []) {
      const count = held.get(zone)?.length ?? 0;
      if (count >= width || count >= most - 1) continue;
      yield (
        `the jobs of ${quote(key)} must be apart evenly over the zones, but ` +
        `${name(fullest)} has ${most} and ${name(zone)} has ${count}`
      );
      break;
    }
  }
}

function* on(plan: Placed): Generator<string> {
  const { on: lists = [], machines } = plan.rules ?? {};
  const named = placesOf(plan);
  for (const [job, places] of lists.entries()) {
    const machine = plan.assignment[job];
    const { name, zone } = machines?.[machine] ?? {};
    const unknown = places?.find((place) => named(place) === undefined);
    const isHere = (place: Place): boolean => [machine, name, zone].includes(place);
    if (unknown !== undefined) {
      yield `${jobName(plan, job)} must be on ${quote(unknown)}, which is no machine or zone`;
    } else if (places !== null && !places.some(isHere)) {
      const shown = places.slice(0, 5).map(quote).join(", ") + (places.length > 5 ? ", …" : "");
      const where = `${jobName(plan, job)} is on ${machineName(plan, machine)}`;
      yield `${where}, but may only be on ${shown || "none"}`;
    }
  }
}

/** Each breach of the cap or of a hard rule, in words. */
export function* breaches(plan: Placed): Generator<string> {
  const checks = plan.rules ? [counts, ceiling, limits, together, apart, zones, on] : [counts];
  for (const check of checks) yield* check(plan);
}
