// Plans as text, in pieces, so that millions of jobs need no single string.
import { checkChoice } from "@evenkeel/core/internal";
import type { NamedPlan } from "./types.js";
import { complete } from "./write/full-plan.js";
import { csvChunks } from "./write/plan-csv.js";
import { jsonChunks } from "./write/plan-json.js";
import { planTable, type TableOptions } from "./write/plan-table.js";

export type PlanFormat = "table" | "json" | "csv";

/** The text of `writePlan` in pieces of about 64 kB, each made when it is asked for. */
export function planChunks(
  plan: NamedPlan,
  format: PlanFormat,
  options: TableOptions = {},
): Iterable<string> {
  checkChoice("format", format, ["table", "json", "csv"]);
  const full = complete(plan);
  if (format === "table") return [planTable(full, options)];
  return format === "json" ? jsonChunks(full) : csvChunks(full);
}

/** A plan as a table for people, or as JSON or CSV that `readPlan` reads back. */
export function writePlan(plan: NamedPlan, format: PlanFormat, options: TableOptions = {}): string {
  return [...planChunks(plan, format, options)].join("");
}
