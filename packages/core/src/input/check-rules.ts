// Checks the form of rules, whether a call gave them or a stored plan holds them.
import { EvenkeelError } from "../error.js";
import type { Machine, Rules } from "../rule-types.js";
import type { JobId } from "../types.js";
import { plural, quote } from "../wording.js";
import { checkNonNegative, checkPositive, checkWhole, invalidOption, isSize } from "./checks.js";
import { firstRepeat } from "./id-index.js";
import { type Instance, jobName } from "./instance.js";

export const MAX_RESOURCES: number = 64;
export const MAX_SPREAD_KINDS: number = 16;

const AMOUNT = "a finite number of at least 0";
const KEY = "a string, a number or a boolean";

export function checkRuleLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const message = `the limit of ${plural(limit, what, what)} is exceeded; use fewer`;
  throw new EvenkeelError("LIMIT_EXCEEDED", message);
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isKey(key: unknown): boolean {
  return key === null || ["string", "boolean"].includes(typeof key) || Number.isFinite(key);
}

function isPlaces(places: unknown): boolean {
  const isPlace = (place: unknown): boolean => typeof place === "string" || Number.isInteger(place);
  return places === null || (Array.isArray(places) && places.every(isPlace));
}

function checkLimits(limits: unknown, owner: string): void {
  if (limits === undefined) return;
  if (!isRecord(limits)) {
    throw invalidOption(`the limits${owner}`, limits, "an object such as { memory: 64 }");
  }
  checkRuleLimit(Object.keys(limits).length, MAX_RESOURCES, "resources");
  for (const [resource, limit] of Object.entries(limits)) {
    checkNonNegative(`the limit on ${quote(resource)}${owner}`, limit ?? 0);
  }
}

export function checkDescriptions(machines: readonly Machine[]): void {
  for (const [index, machine] of machines.entries()) {
    if (!isRecord(machine as unknown)) {
      throw invalidOption("each entry of machines", machine, "an object such as { speed: 2 }");
    }
    const owner = ` of machine ${quote(machine.name ?? index)}`;
    for (const field of ["name", "zone"] as const) {
      const text = machine[field] ?? "";
      if (typeof text !== "string") throw invalidOption(`the ${field}${owner}`, text, "a string");
    }
    checkPositive(`the speed${owner}`, machine.speed ?? 1);
    checkWhole(`the cap${owner}`, machine.cap ?? 1, 1);
    checkLimits(machine.limits, owner);
    if (!machines[0].size && machine.size === undefined) continue;
    checkPositive(`the size${owner}`, machine.size);
    if (machine.speed !== undefined || machines[0].size === undefined) {
      const message = "give every machine a size and none a speed, or give none a size";
      throw new EvenkeelError("INVALID_OPTION", `the size${owner} cannot stand; ${message}`);
    }
  }
  const names = machines.flatMap(({ name }) => name ?? []);
  const repeat = firstRepeat(names);
  if (repeat < 0) return;
  const message = `two machines are named ${quote(names[repeat])}; give each a name of its own`;
  throw new EvenkeelError("INVALID_OPTION", message);
}

/** Throws unless `rules` has the form of rules for so many jobs and machines. */
export function checkRules(
  rules: unknown,
  jobs: number,
  machines: number,
  ids: readonly JobId[] | null = null,
): Rules {
  if (!isRecord(rules)) throw invalidOption("rules", rules, "an object");
  function checkEach(
    rule: string,
    list: unknown,
    isValid: (value: unknown) => boolean,
    expected: string,
  ): void {
    if (list === undefined) return;
    if (!Array.isArray(list) || list.length !== jobs) {
      throw invalidOption(rule, list, `a list with one entry for each of ${plural(jobs, "job")}`);
    }
    const job = list.findIndex((value) => !isValid(value));
    if (job >= 0) throw invalidOption(`${rule} of ${jobName({ ids }, job)}`, list[job], expected);
  }

  const { machines: described, uses = {}, spread = [], objective = "mean" } = rules;
  if (described !== undefined) {
    if (!Array.isArray(described) || described.length !== machines) {
      throw invalidOption("rules.machines", described, `a list of ${plural(machines, "machine")}`);
    }
    checkDescriptions(described);
  }
  if (objective !== "mean") throw invalidOption("rules.objective", objective, '"mean" or absent');
  checkNonNegative("maxLoad", rules.maxLoad ?? 0);
  checkLimits(rules.limits, "");
  if (!isRecord(uses)) throw invalidOption("rules.uses", uses, "an object of lists");
  checkRuleLimit(Object.keys(uses).length, MAX_RESOURCES, "resources");
  if (!Array.isArray(spread)) throw invalidOption("rules.spread", spread, "a list of lists");
  checkRuleLimit(spread.length, MAX_SPREAD_KINDS, "kinds of category");
  for (const [resource, list] of Object.entries(uses)) {
    checkEach(`the use of ${quote(resource)}`, list ?? null, isSize, AMOUNT);
    checkSum(`the uses of ${quote(resource)}`, list as number[]);
  }
  for (const list of spread) checkEach("spread", list ?? null, isKey, KEY);
  checkEach("together", rules.together, isKey, KEY);
  checkEach("apart", rules.apart, isKey, KEY);
  checkEach("on", rules.on, isPlaces, "numbers or names of machines, or zones");
  checkEach("pinned", rules.pinned, (value) => typeof value === "boolean", "true or false");
  checkEach("moveCost", rules.moveCost, isSize, AMOUNT);
  checkSum("the costs of moving", (rules as Rules).moveCost);
  return rules as Rules;
}

function checkSum(what: string, amounts: readonly number[] = []): void {
  if (amounts.reduce((sum, amount) => sum + amount, 0) < Number.MAX_VALUE) return;
  throw new EvenkeelError("TOTAL_OVERFLOW", `${what} overflow; divide them all by one factor`);
}

/** Refuses the options that have no meaning side by side. */
export function checkCombination({ sizes, machines, cap, speeds, rules = {} }: Instance): void {
  const refuse = (message: string): never => {
    throw new EvenkeelError("INVALID_OPTION", message);
  };
  if (cap === "even" && rules.machines?.some((machine) => machine.cap !== undefined)) {
    refuse('machines with caps of their own cannot have the cap "even"; leave one of the two out');
  }
  if (rules.objective !== "mean") return;
  if (speeds !== undefined || rules.machines?.[0].size !== undefined) {
    refuse('the objective "mean" takes no speeds or sizes of machines; leave those out');
  }
  if (machines > sizes.length) {
    refuse(
      `the objective "mean" needs a job for each machine, but has ${plural(sizes.length, "job")} ` +
        `for ${plural(machines, "machine")}; use fewer machines`,
    );
  }
}
