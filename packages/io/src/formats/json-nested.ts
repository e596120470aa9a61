// Sizes that lie deeper than the records of a JSON list: in an object such as "stats", or in
// records of their own, such as "children". None of them is passed over in silence.
import { quote } from "@evenkeel/core/internal";
import { isAmong, isCalled, roleOf } from "../cells/column-names.js";
import { SAMPLE_ROWS } from "../cells/grid.js";
import { isQuantity } from "../cells/quantity.js";
import type { Context } from "../context.js";
import { type Fields, isFields } from "../text/parse-json.js";

export type Path = readonly string[];

export interface Records {
  readonly items: readonly Fields[];
  readonly lines: readonly number[];
}

const MOST_PATHS = 100;

export function isNested(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function valueAt(item: Fields, path: Path): unknown {
  let value: unknown = item;
  for (const key of path)
    value = isFields(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return value;
}

function isAmount(value: unknown): boolean {
  return typeof value === "number" || (typeof value === "string" && isQuantity(value));
}

/** Tells the keys that may hold the size. It remembers, since each record repeats them. */
export function sizeKeyTest(context: Context): (key: string) => boolean {
  const { sizeColumn } = context.options;
  const known = new Map<string, boolean>();
  return (key) => {
    const is =
      known.get(key) ??
      (typeof sizeColumn === "string" ? isCalled(key, sizeColumn) : roleOf(key) === "size");
    if (known.size < 10_000) known.set(key, is);
    return is;
  };
}

/** The values in objects inside the records that an option names, and perhaps those called like a size. */
export function innerColumns(
  items: readonly Fields[],
  withSizes: boolean,
  context: Context,
): Path[] {
  const {
    idColumn,
    sizeColumn,
    classColumn,
    machineColumn,
    reservedColumns = [],
  } = context.options;
  const wanted = [idColumn, sizeColumn, classColumn, machineColumn, ...reservedColumns];
  const found = new Map<string, Path>();
  let looks = 100 * SAMPLE_ROWS;
  function search(fields: Fields, above: Path): void {
    for (const [key, value] of Object.entries(fields)) {
      if (looks-- < 0 || found.size === MOST_PATHS) return;
      const path = [...above, key];
      if (isFields(value)) search(value, path);
      if (isNested(value) || above.length === 0) continue;
      const title = path.join(".");
      const isSize =
        withSizes && isAmount(value) && path.slice(-2).some((step) => roleOf(step) === "size");
      if (isSize || wanted.some((option) => isAmong(title, option))) found.set(title, path);
    }
  }
  for (const item of items.slice(0, SAMPLE_ROWS)) search(item, []);
  return [...found.values()];
}

/** The key of a size in some record at or below this value. `listed` says that it is in a list. */
function sizeKeyBelow(
  value: object,
  listed: boolean,
  isSizeKey: (key: string) => boolean,
): string | undefined {
  const isList = Array.isArray(value);
  const members = isList ? (value as unknown[]) : Object.values(value);
  const own =
    listed && !isList
      ? Object.keys(value).find((key, i) => isSizeKey(key) && isAmount(members[i]))
      : undefined;
  if (own !== undefined) return own;
  // An object of nothing but objects is a list by name.
  const holdsRecords = listed || isList || members.every(isFields);
  for (const member of members) {
    const key = isNested(member) ? sizeKeyBelow(member, holdsRecords, isSizeKey) : undefined;
    if (key !== undefined) return key;
  }
  return undefined;
}

/** The first record that holds further ones with sizes: under which key, and the key of their size. */
export function findInnerJobs(
  { items, lines }: Records,
  isSizeKey: (key: string) => boolean,
): { line: number; under: string; sizeKey: string } | undefined {
  for (const [i, item] of items.entries()) {
    for (const under in item) {
      const value = item[under];
      const sizeKey = isNested(value) ? sizeKeyBelow(value, false, isSizeKey) : undefined;
      if (sizeKey !== undefined) return { line: lines[i], under, sizeKey };
    }
  }
  return undefined;
}

/** Every record with this size, at any depth. One that lacks it stays, for an error to name, unless it holds others. */
export function innerJobs(
  outer: Records,
  isSizeKey: (key: string) => boolean,
  context: Context,
): Records {
  const items: Fields[] = [];
  const lines: number[] = [];
  const hasSize = (value: unknown): value is Fields =>
    isFields(value) && Object.keys(value).some(isSizeKey);
  let warned = false;
  function gather(value: object, line: number, amongJobs: boolean): void {
    const inner = Object.values(value).filter(isNested);
    const holdsJobs = inner.some((member) => sizeKeyBelow(member, true, isSizeKey) !== undefined);
    if (hasSize(value) || (amongJobs && isFields(value) && !holdsJobs)) {
      items.push(value);
      lines.push(line);
      if (holdsJobs && !warned)
        context.warn(
          line,
          `left out the records inside ${quote(Object.values(value)[0])}, which has a size itself`,
        );
      warned ||= holdsJobs;
      return;
    }
    const isListOfJobs = Array.isArray(value) && inner.some(hasSize);
    for (const member of inner) gather(member, line, isListOfJobs);
  }
  outer.items.forEach((item, i) => gather(item, outer.lines[i], false));
  return { items, lines };
}
