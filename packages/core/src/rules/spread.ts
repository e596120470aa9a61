// Each machine holds its share of each category, rounded up or down. This is the one soft rule.
import { checkRuleLimit } from "../input/check-rules.js";
import { type Instance, positionsByKey, sharesOf } from "../input/instance.js";
import { remembered, type Row } from "./row.js";

const MAX_CATEGORIES = 100_000;

export function spreadRows(instance: Instance): Row[] {
  const kinds = instance.rules?.spread ?? [];
  const categories = kinds.flatMap((keys) => [...positionsByKey(keys).values()]);
  checkRuleLimit(categories.length, MAX_CATEGORIES, "categories");
  if (categories.length === 0) return [];
  const shares = sharesOf(instance);
  const whole = shares.reduce((sum, share) => sum + share);
  const equal = shares.every((share) => share === shares[0]);
  const range = remembered((jobs): Pick<Row, "least" | "most"> => {
    const each = (round: (exact: number) => number): Row["most"] =>
      equal ? round(jobs / shares.length) : shares.map((share) => round((jobs * share) / whole));
    return { least: each(Math.floor), most: each(Math.ceil) };
  });
  return categories.map((jobs) => ({ jobs, ...range(jobs.length) }));
}
