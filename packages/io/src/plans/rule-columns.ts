// The rules of a plan's jobs as the columns of a table, as they stood in the file of jobs.
import type { RuleKey } from "@evenkeel/core";
import { unitOfHeader } from "../cells/column-names.js";
import type { Cell } from "../cells/grid.js";
import type { ColumnRule, NamedPlan } from "../types.js";

export interface RuleColumn {
  readonly rule: ColumnRule | "uses";
  readonly name: string;
  readonly unit?: string;
  readonly cellAt: (job: number) => Cell;
}

/** The cells of several columns as one key, which `splitKey` takes apart again. */
export function joinKey(cells: readonly string[]): string {
  if (cells.length === 1 || cells.every((cell) => cell === "")) return cells[0];
  return cells.map((cell) => cell.replace(/[\\/]/g, "\\$&")).join("/");
}

function splitKey(key: string): string[] {
  const parts = `${key}/`.match(/(?:[^\\/]|\\.)*\//gs) ?? [];
  return parts.map((part) => part.slice(0, -1).replace(/\\(.)/gs, "$1"));
}

/** A title that gives the column its unit again when it is read. */
export function titleOf({ name, unit }: Pick<RuleColumn, "name" | "unit">): string {
  return unit === undefined || unitOfHeader(name)?.name === unit ? name : `${name} (${unit})`;
}

/** A rule that came from no file, but from a call of the library, gets a column of its own name. */
export function ruleColumnsOf(
  named: NamedPlan & { machineNames: readonly string[] },
): RuleColumn[] {
  const { uses = {}, together, apart, spread = [], on, pinned, moveCost } = named.plan.rules ?? {};
  const { columns = {}, units = {}, extraCopies } = named.origin ?? {};
  const text = (key: RuleKey | null): string => String(key ?? "");

  function keyColumns(
    rule: "together" | "apart",
    keys?: readonly (RuleKey | null)[],
  ): RuleColumn[] {
    if (keys === undefined) return [];
    return (columns[rule] ?? [rule]).map((name, part, { length }) => ({
      rule,
      name,
      cellAt: (job) => (length > 1 ? (splitKey(text(keys[job]))[part] ?? "") : text(keys[job])),
    }));
  }

  function column<Value>(
    rule: "on" | "pinned" | "moveCost",
    values: readonly Value[] | undefined,
    show: (value: Value) => Cell,
  ): RuleColumn[] {
    if (values === undefined) return [];
    const unit = rule === "moveCost" ? units.moveCost : undefined;
    return [{ rule, name: columns[rule]?.[0] ?? rule, unit, cellAt: (job) => show(values[job]) }];
  }

  return [
    ...Object.entries(uses).map(([name, amounts]): RuleColumn => ({
      rule: "uses",
      name,
      unit: units.uses && Object.hasOwn(units.uses, name) ? units.uses[name] : undefined,
      cellAt: (job) => amounts[job],
    })),
    ...keyColumns("together", together),
    // Extra copies are told by their ids.
    ...keyColumns("apart", extraCopies === undefined ? apart : undefined),
    ...spread.map((keys, kind): RuleColumn => ({
      rule: "spread",
      name: columns.spread?.[kind] ?? (kind > 0 ? `spread ${kind + 1}` : "spread"),
      cellAt: (job) => text(keys[job]),
    })),
    ...column("on", on, (places) => {
      const names = places?.map((at) => (typeof at === "number" ? named.machineNames[at] : at));
      return names?.join(names.some((name) => /\s/.test(name)) ? ";" : " ") ?? "";
    }),
    ...column("pinned", pinned, (stays) => (stays ? "yes" : "")),
    ...column("moveCost", moveCost, (cost) => cost),
  ];
}
