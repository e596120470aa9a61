// Reads what version 2 adds to a plan: its rules, and where they came from.
import type { Machine, Rules } from "@evenkeel/core";
import { checkRuleLimit, checkRules, checkWhole } from "@evenkeel/core/internal";
import { MAX_RESOURCES, MAX_SPREAD_KINDS } from "@evenkeel/core/internal";
import { type Fields, isFields } from "../text/parse-json.js";
import type { RuleOrigin } from "../types.js";
import { damaged, withoutAbsent } from "./fields.js";

function objectAt(fields: Fields, key: string): Fields | undefined {
  const value = fields[key] ?? undefined;
  if (value === undefined || isFields(value)) return value;
  throw damaged(key, value, "an object");
}

function usesOf(jobs: readonly Fields[]): Record<string, unknown[]> | undefined {
  const lists = new Map<string, unknown[]>();
  for (const [job, fields] of jobs.entries()) {
    for (const [resource, amount] of Object.entries(objectAt(fields, "uses") ?? {})) {
      const list = lists.get(resource) ?? jobs.map((): unknown => 0);
      checkRuleLimit(lists.set(resource, list).size, MAX_RESOURCES, "resources");
      list[job] = amount ?? 0;
    }
  }
  return lists.size > 0 ? Object.fromEntries(lists) : undefined;
}

function spreadOf(jobs: readonly Fields[], named: number): unknown[][] | undefined {
  const lists = jobs.map(({ spread }): unknown[] => [spread ?? []].flat());
  const kinds = lists.reduce((most, list) => Math.max(most, list.length), named);
  checkRuleLimit(kinds, MAX_SPREAD_KINDS, "kinds of category");
  if (kinds === 0) return undefined;
  return Array.from({ length: kinds }, (_, kind) => lists.map((list) => list[kind] ?? null));
}

/** Only the known fields. A speed stands beside the rules, in `speeds`, and among them too. */
function machineOf(fields: Fields, name: string): Machine {
  const { speed, size, cap, limits, zone } = fields;
  return withoutAbsent({ name, speed, size, cap, limits, zone }) as Machine;
}

interface Parts {
  readonly machines: readonly Fields[];
  readonly machineNames: readonly string[];
  readonly jobs: readonly Fields[];
  readonly ids: readonly string[];
  readonly origin?: RuleOrigin;
}

export function readRules(plan: Fields, parts: Parts): Rules {
  const { machines, machineNames, jobs, ids, origin } = parts;
  const { maxLoad, limits, objective } = objectAt(plan, "rules") ?? {};
  // A rule that binds no job today still binds those that come later.
  const ofJobs = (rule: keyof NonNullable<RuleOrigin["columns"]>, unbound: unknown): unknown =>
    origin?.columns?.[rule] || jobs.some((job) => job[rule] !== undefined)
      ? jobs.map((job) => job[rule] ?? unbound)
      : undefined;
  const rules = withoutAbsent({
    machines: machines.map((fields, machine) => machineOf(fields, machineNames[machine])),
    maxLoad,
    limits,
    objective,
    uses: usesOf(jobs),
    together: ofJobs("together", null),
    apart: ofJobs("apart", null),
    spread: spreadOf(jobs, origin?.columns?.spread?.length ?? 0),
    on: ofJobs("on", null),
    pinned: ofJobs("pinned", false),
    moveCost: ofJobs("moveCost", 0),
  });
  return checkRules(rules, jobs.length, machines.length, ids);
}

const isText = (value: unknown): value is string => typeof value === "string";
const isNames = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every(isText);

export function readOrigin(plan: Fields): RuleOrigin | undefined {
  const origin = objectAt(plan, "origin");
  if (origin === undefined) return undefined;
  const { extraCopies, removed } = origin;
  const [columns, units] = [objectAt(origin, "columns"), objectAt(origin, "units")];
  for (const [key, names] of Object.entries(withoutAbsent({ ...columns, removed }))) {
    if (!isNames(names)) throw damaged(key, names, "a list of names");
  }
  const ofUses = Object.values((units && objectAt(units, "uses")) ?? {});
  const odd = [units?.size ?? "", units?.moveCost ?? "", ...ofUses].find((unit) => !isText(unit));
  if (odd !== undefined) throw damaged("units", odd, "the names of units");
  checkWhole("extraCopies", extraCopies ?? 0, 0);
  return withoutAbsent({
    columns: columns && withoutAbsent(columns),
    units: units && withoutAbsent(units),
    extraCopies,
    removed,
  }) as RuleOrigin;
}
