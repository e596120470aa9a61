// Turns the options of a call into rules as plain data, copied so that later edits do no harm.
import { EvenkeelError } from "../error.js";
import type { Amounts, Machine, RuleAccessor, RuledMachineOptions, Rules } from "../rule-types.js";
import { checkCombination, checkDescriptions, checkRuleLimit, checkRules } from "./check-rules.js";
import { isRecord, MAX_RESOURCES, MAX_SPREAD_KINDS } from "./check-rules.js";
import { checkCap, checkChoice, checkMachines, invalidOption } from "./checks.js";
import { type Instance, jobName } from "./instance.js";
import type { JobList } from "./job-list.js";

export interface InstanceOptions<Item> extends RuledMachineOptions<Item> {
  readonly pinned?: RuleAccessor<Item, boolean> | null;
  readonly moveCost?: RuleAccessor<Item, number> | null;
}

function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === "";
}

function withoutBlanks<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => !isBlank(value))) as T;
}

/** An infinite limit is none, and JSON could not hold it. */
function finite<T>(limit: T): T | undefined {
  return limit === Infinity ? undefined : limit;
}

function copyLimits(limits: Amounts | null | undefined): Amounts | undefined {
  if (!isRecord(limits)) return limits ?? undefined;
  const kept = Object.entries(limits).filter(([, limit]) => !isBlank(finite(limit)));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Only the known fields, since the caller's objects may hold anything else. */
function copyMachine(machine: Machine): Machine {
  if (!isRecord(machine as unknown)) return machine;
  const { name, speed, size, cap, limits, zone } = machine;
  return withoutBlanks({ name, speed, size, cap: finite(cap), limits: copyLimits(limits), zone });
}

function byResource(amounts: unknown[], jobs: JobList<unknown>): Rules["uses"] {
  const lists = new Map<string, unknown[]>();
  for (const [job, taken] of amounts.entries()) {
    if (taken === null) continue;
    if (!isRecord(taken)) {
      const expected = "an object such as { memory: 4 }";
      throw invalidOption(`uses of ${jobName(jobs, job)}`, taken, expected);
    }
    for (const [resource, amount] of Object.entries(taken)) {
      const list = lists.get(resource) ?? amounts.map((): unknown => 0);
      checkRuleLimit(lists.set(resource, list).size, MAX_RESOURCES, "resources");
      if (!isBlank(amount)) list[job] = amount;
    }
  }
  const sorted = [...lists].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.length > 0 ? (Object.fromEntries(sorted) as Rules["uses"]) : undefined;
}

function byKind(categories: unknown[]): unknown[][] {
  const lists = categories.map((value): unknown[] => (Array.isArray(value) ? value : [value]));
  const kinds = lists.reduce((most, list) => Math.max(most, list.length), 0);
  checkRuleLimit(kinds, MAX_SPREAD_KINDS, "kinds of category");
  return Array.from({ length: kinds }, (_, kind) =>
    lists.map((list) => (isBlank(list[kind]) ? null : list[kind])),
  );
}

/** For each rule about jobs, the way from what its accessor gives to what a plan holds. */
const STORED_FORM = {
  uses: byResource,
  together: (keys: unknown[]): unknown => keys,
  apart: (keys: unknown[]): unknown => keys,
  spread: byKind,
  on: (places: unknown[]): unknown => places.map((on) => (on === null ? on : [on].flat())),
  pinned: (flags: unknown[]): unknown => flags.map((flag) => flag ?? false),
  moveCost: (costs: unknown[]): unknown => costs.map((cost) => cost ?? 0),
};

function readJobRules<Item>(jobs: JobList<Item>, options: InstanceOptions<Item>): Rules {
  const rules: Record<string, unknown> = {};
  for (const name of Object.keys(STORED_FORM) as (keyof typeof STORED_FORM)[]) {
    const accessor = options[name];
    if (accessor === undefined) continue;
    rules[name] = undefined;
    if (accessor === null) continue;
    if (typeof accessor !== "function") {
      throw invalidOption(name, accessor, `a function such as (job) => job.${name}`);
    }
    const values = Array.from(jobs.items, (item, job): unknown => {
      const value = accessor(item, job);
      return isBlank(value) ? null : value;
    });
    rules[name] = STORED_FORM[name](values, jobs);
  }
  return rules;
}

/** The checked request. A rule that the options do not mention is that of `standing`. */
export function readInstance<Item>(
  jobs: JobList<Item>,
  options: InstanceOptions<Item>,
  standing: Rules = {},
): Instance {
  const { maxLoad = standing.maxLoad, limits = standing.limits } = options;
  const { objective = standing.objective, machines: given } = options;
  checkChoice("objective", objective ?? "level", ["level", "makespan", "mean"]);
  if (copyLimits(options.limits) && !(options.uses ?? standing.uses)) {
    const message = "limits needs uses, such as (job) => ({ memory: job.gigabytes })";
    throw new EvenkeelError("INVALID_OPTION", message);
  }
  const machines = checkMachines(Array.isArray(given) ? given.length : given);
  const described = Array.isArray(given) ? Array.from(given, copyMachine) : undefined;
  checkDescriptions(described ?? []);
  const others: Rules = withoutBlanks({
    ...standing,
    ...readJobRules(jobs, options),
    machines: undefined,
    maxLoad: finite(maxLoad) ?? undefined,
    limits: copyLimits(limits),
    objective: objective === "mean" ? objective : undefined,
  });
  const differ = described?.some(({ size, cap, limits, zone }) => size ?? cap ?? limits ?? zone);
  const ruled = differ || Object.keys(others).length > 0;
  const rules = { ...(described && { machines: described }), ...others };
  const instance: Instance = {
    sizes: jobs.sizes,
    ids: jobs.ids,
    machines,
    cap: checkCap(options.cap),
    speeds: described?.some(({ speed }) => speed) ? described.map((m) => m.speed ?? 1) : undefined,
    rules: ruled ? checkRules(rules, jobs.sizes.length, machines, jobs.ids) : undefined,
    names: described?.map(({ name }) => name),
  };
  checkCombination(instance);
  return instance;
}

/** The rules for another list of jobs. `sources` has the old position of each, or -1 if new. */
export function reorderRules(rules: Rules, sources: ArrayLike<number>): Rules {
  const pick = <T>(list: readonly T[], unbound: T): T[] =>
    Array.from(sources, (source) => (source < 0 ? unbound : list[source]));
  const { uses, together, apart, spread, on, pinned, moveCost } = rules;
  return withoutBlanks({
    ...rules,
    uses: uses && Object.fromEntries(Object.entries(uses).map(([key, of]) => [key, pick(of, 0)])),
    together: together && pick(together, null),
    apart: apart && pick(apart, null),
    spread: spread?.map((list) => pick(list, null)),
    on: on && pick(on, null),
    pinned: pinned && pick(pinned, false),
    moveCost: moveCost && pick(moveCost, 0),
  });
}

/** The same request with its jobs in this order, where they keep the ids that they had. */
export function reorder(instance: Instance, order: Int32Array): Instance {
  const { sizes, ids, rules } = instance;
  return {
    ...instance,
    sizes: Float64Array.from(order, (job) => sizes[job]),
    ids: Array.from(order, (job) => ids?.[job] ?? job),
    rules: rules && reorderRules(rules, order),
  };
}
