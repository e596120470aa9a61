// The shapes that JSON gives to a list of jobs, each turned into a grid.
import { quote } from "@evenkeel/core/internal";
import { isAmong, isCalled, roleOf } from "../cells/column-names.js";
import type { Context } from "../context.js";
import { type Cell, Grid } from "../cells/grid.js";
import {
  type Fields,
  isFields,
  type JsonValues,
  type Outline,
  outlineJson,
} from "../text/parse-json.js";
import { limits } from "../limits.js";
import { isQuantity } from "../cells/quantity.js";
import {
  findInnerJobs,
  innerColumns,
  innerJobs,
  isNested,
  type Records,
  sizeKeyTest,
  valueAt,
} from "./json-nested.js";

const WRAPPER =
  /^(?:jobs|items|tasks|tests|files|data|rows|records|results|sizes|weights|durations|timings)$/i;

const MOST_OMITTED = 100;

function cellOf(value: unknown): Cell {
  return typeof value === "string" || typeof value === "number" ? value : "";
}

function noteIfLost(grid: Grid, key: string | number, value: unknown): void {
  const isLost = isNested(value) || typeof value === "boolean";
  if (isLost && grid.omitted.size < MOST_OMITTED) grid.omitted.add(key);
}

/** A column that a rule reads may also hold true and false, or a list of names. */
function ruleCellOf(value: unknown): Cell {
  if (Array.isArray(value)) return value.map(cellOf).join(";");
  return typeof value === "boolean" ? String(value) : cellOf(value);
}

function keysOf(
  { items, lines }: Records,
  isRule: (key: string) => boolean,
  context: Context,
): string[] {
  const keys = new Set<string>();
  for (const [i, item] of items.entries()) {
    for (const key in item) if (!isNested(item[key]) || isRule(key)) keys.add(key);
    if (keys.size > limits.columns) break;
    if (Object.hasOwn(item, "remove") && Object.keys(item).length === 1) {
      const message =
        "this removes a job; list each job once, or give `stream` one event to a line";
      throw context.error("INVALID_INPUT", lines[i], message);
    }
  }
  return [...keys];
}

function records(found: Records, format: string, context: Context, isInner: boolean = false): Grid {
  const { sizeColumn, reservedColumns = [] } = context.options;
  const isRule = (key: string): boolean => reservedColumns.some((wanted) => isAmong(key, wanted));
  const keys = keysOf(found, isRule, context);
  const isSize = sizeKeyTest(context);
  const sized = keys.some(isSize) || /^\d+$/.test(String(sizeColumn));
  const paths = innerColumns(found.items, !sized, context).filter(
    (path) => !keys.includes(path.join(".")),
  );
  const inner = isInner ? undefined : findInnerJobs(found, isSize);
  if (inner !== undefined) {
    const { line, under, sizeKey } = inner;
    if (sized)
      context.warn(line, `left out the records under ${quote(under)}, which have sizes too`);
    else if (sizeColumn !== undefined) {
      const grid = records(innerJobs(found, isSize, context), format, context, true);
      for (const key of [...keys, under]) grid.omitted.add(key);
      return grid;
    } else if (paths.length === 0) {
      const message = `the sizes seem to be in the records under ${quote(under)}; to take those as the jobs, use --size-column ${quote(sizeKey)}`;
      throw context.error("AMBIGUOUS_INPUT", line, message);
    }
  }

  const grid = new Grid(context, format);
  const ruled = new Set(keys.filter(isRule));
  const readers = keys.map((key) => (ruled.has(key) ? ruleCellOf : cellOf));
  grid.header = "keys";
  grid.add([...keys, ...paths.map((path) => path.join("."))], found.lines[0]);
  for (const [i, item] of found.items.entries()) {
    const cells = keys.map((key, column) => readers[column](item[key]));
    for (const path of paths) cells.push(ruleCellOf(valueAt(item, path)));
    for (const key in item) if (!ruled.has(key)) noteIfLost(grid, key, item[key]);
    grid.add(cells, found.lines[i]);
  }
  return grid;
}

/** Records, pairs or bare sizes. */
function list(
  items: readonly unknown[],
  lines: readonly number[],
  format: string,
  context: Context,
): Grid {
  const shapeOf = (item: unknown): string =>
    isFields(item) ? "an object" : Array.isArray(item) ? "a list" : "a single value";
  const shape = shapeOf(items[0]);
  const odd = items.findIndex((item) => shapeOf(item) !== shape);
  if (odd >= 0) {
    const message = `item ${odd + 1} is ${shapeOf(items[odd])}, but the first is ${shape}; write all jobs one way`;
    throw context.error("INVALID_INPUT", lines[odd], message);
  }
  if (isFields(items[0])) return records({ items: items as Fields[], lines }, format, context);
  const grid = new Grid(context, format);
  for (const [i, item] of items.entries()) {
    const values: readonly unknown[] = Array.isArray(item) ? item : [item];
    values.forEach((value, column) => noteIfLost(grid, column + 1, value));
    grid.add(values.map(cellOf), lines[i]);
  }
  const titled = Array.isArray(items[0]) && grid.row(0).some((cell) => isSizeKey(cell, context));
  grid.header = titled && !grid.row(0).some(isQuantity) ? "keys" : "none";
  return grid;
}

function isSizeKey(key: Cell, context: Context): boolean {
  return roleOf(key) === "size" || isCalled(key, context.options.sizeColumn);
}

/** Whether this is one job, as in JSON lines of one line, and not a map from ids to sizes. */
function isRecord(object: Fields, keys: readonly string[], context: Context): boolean {
  if (keys.length > 100) return false;
  const isId = (key: string): boolean =>
    roleOf(key) === "id" || roleOf(key) === "name" || isCalled(key, context.options.idColumn);
  const isText = (value: unknown): boolean => typeof value === "string" && !isQuantity(value);
  const sized = keys.some((key) => isSizeKey(key, context) && !isNested(object[key]));
  return keys.some((key) => isId(key) && (isText(object[key]) || (sized && roleOf(key) === "id")));
}

/** A list or an object for each column, as data frames are saved. */
function byColumn(object: Fields, { keys, lines }: Outline, context: Context): Grid | null {
  if (keys.length < 2 || keys.length > 100 || !keys.every((key) => isNested(object[key])))
    return null;
  const columns = keys.map((key) => object[key] as Fields);
  const rows = Object.keys(columns[0]);
  const parallel = columns.every(
    (column) =>
      Object.keys(column).length === rows.length &&
      rows.every((row) => Object.hasOwn(column, row) && !isNested(column[row])),
  );
  const sized = keys.some(
    (key) => isSizeKey(key.replace(/s$/, ""), context) || isSizeKey(key, context),
  );
  if (!parallel || !sized || !rows.every((row) => /^\d+$/.test(row))) return null;
  const grid = new Grid(context, "JSON");
  grid.header = "keys";
  grid.add(keys, lines[0]);
  for (const row of rows) {
    const values = columns.map((column) => column[row]);
    values.forEach((value, column) => noteIfLost(grid, keys[column], value));
    grid.add(values.map(cellOf), lines[0]);
  }
  return grid;
}

/** The key under which an object holds its jobs, beside whatever else it says. */
function wrapperKey(object: Fields, keys: readonly string[]): string | undefined {
  const nested = keys.filter((key) => isNested(object[key]));
  const usual = nested.filter((key) => WRAPPER.test(key));
  const isJob = (value: unknown): boolean =>
    isFields(value) &&
    Object.keys(value).some((key) => roleOf(key) === "size" && !isNested(value[key]));
  if (usual.length === 1 && !isJob(object[usual[0]])) return usual[0];
  if (nested.length !== 1 || isJob(object[nested[0]])) return undefined;
  const holdsItems = Object.values(object[nested[0]] as object).some(isNested);
  return keys.length === 1 || holdsItems ? nested[0] : undefined;
}

function keyed(object: Fields, { keys, lines }: Outline, context: Context): Grid {
  if (keys.length > 0 && keys.every((key) => isFields(object[key]))) {
    // The index of a data frame gives way to a name inside.
    const named = Object.keys(object[keys[0]] as Fields).some((key) => roleOf(key) === "name");
    const indexed = named && keys.every((key, i) => key === `${i}`);
    const items = keys.map((key) => ({ ...(!indexed && { id: key }), ...(object[key] as Fields) }));
    return records({ items, lines }, "JSON", context);
  }
  const grid = new Grid(context, "JSON");
  grid.header = "pairs";
  for (const [i, key] of keys.entries()) {
    if (isNested(object[key])) {
      const message = `${quote(key)} is ${quote(object[key])}, not a size; use {"a": 3} or [{"id": "a", "size": 3}]`;
      throw context.error("INVALID_INPUT", lines[i], message);
    }
    grid.add([key, cellOf(object[key])], lines[i]);
  }
  return grid;
}

/** Adds to `beside` the keys that it passes on its way down to the jobs. */
function unwrapped(text: string, json: JsonValues, beside: string[], context: Context): Grid {
  if (json.values.length > 1) return list(json.values, json.lines, "JSON lines", context);
  let [value] = json.values;
  let { outline } = json;
  const path: string[] = [];
  while (isFields(value)) {
    const frame = byColumn(value, outline, context);
    if (frame !== null) return frame;
    const key = wrapperKey(value, outline.keys);
    const unwraps = key !== undefined && WRAPPER.test(key);
    if (!unwraps && isRecord(value, outline.keys, context)) {
      return records({ items: [value], lines: outline.lines }, "JSON", context);
    }
    if (key === undefined) return keyed(value, outline, context);
    if (path.push(key) > 4)
      throw context.error("INVALID_INPUT", null, "found no list of jobs near the top of this JSON");
    if (outline.keys.some((other) => other !== key && isNested((value as Fields)[other]))) {
      context.warn(null, `read only what is under ${quote(key)}`);
    }
    beside.push(...outline.keys.filter((other) => other !== key).slice(0, MOST_OMITTED));
    value = value[key];
    outline = outlineJson(text, context, path);
  }
  const items = value as unknown[];
  const isPair = items.length === 2 && typeof items[0] === "string" && typeof items[1] === "number";
  return list(isPair ? [items] : items, outline.lines, "JSON", context);
}

export function jsonGrid(text: string, json: JsonValues, context: Context): Grid {
  const beside: string[] = [];
  const grid = unwrapped(text, json, beside, context);
  for (const key of beside) grid.omitted.add(key);
  return grid;
}
