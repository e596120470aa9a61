// All rules in the form that a search works on: units, the machines allowed to each, and rows.
import { ceilingOf, divisorsOf, type Instance, withRounding } from "../input/instance.js";
import { apartRows } from "../rules/apart.js";
import { capRows } from "../rules/cap.js";
import { ceilingRows } from "../rules/ceiling.js";
import { limitRows } from "../rules/limits.js";
import { type Allowed, allowedOf } from "../rules/on.js";
import type { PerPlace, Row } from "../rules/row.js";
import { spreadRows } from "../rules/spread.js";
import { type Units, unitsOf } from "../rules/together.js";

/** A new rule is a file in `rules`, an entry here, and its check in `audit`. */
const ROW_MAKERS = [capRows, apartRows, limitRows, ceilingRows, spreadRows];

/** What each unit counts as in each row. Its entries run from `starts[u]`, in the rows' order. */
export interface Entries {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly weights: Float64Array;
}

export interface Model {
  readonly instance: Instance;
  readonly machines: number;
  readonly units: Units;
  readonly allowed: Allowed | undefined;
  readonly rows: readonly Row[];
  readonly entries: Entries;
  /** A load is the total over this, or over the number of jobs if `mean` is set. */
  readonly divisors: Float64Array;
  readonly mean: boolean;
  /** No load may be above this. It allows for rounding. */
  readonly ceiling: number;
}

export function atPlace(figures: PerPlace, place: number): number {
  return typeof figures === "number" ? figures : figures[place];
}

export function placeOf({ zones }: Row, machine: number): number {
  return zones === undefined ? machine : zones.of[machine];
}

function entriesOf(units: Units, rows: readonly Row[]): Entries {
  const unitOf = new Int32Array(units.jobs.length);
  for (let unit = 0; unit < units.count; unit++) {
    for (let i = units.starts[unit]; i < units.starts[unit + 1]; i++) unitOf[units.jobs[i]] = unit;
  }
  const lastRow = new Int32Array(units.count);
  function visit(each: (unit: number, row: number, weight: number, isNew: boolean) => void): void {
    lastRow.fill(-1);
    rows.forEach(({ jobs = units.jobs, weights }, row) => {
      for (const job of jobs) {
        const weight = weights?.[job] ?? 1;
        if (weight === 0) continue;
        each(unitOf[job], row, weight, lastRow[unitOf[job]] !== row);
        lastRow[unitOf[job]] = row;
      }
    });
  }
  const starts = new Int32Array(units.count + 1);
  visit((unit, _row, _weight, isNew) => (starts[unit + 1] += +isNew));
  for (let unit = 0; unit < units.count; unit++) starts[unit + 1] += starts[unit];
  const [ends, length] = [starts.slice(), starts[units.count]];
  const entries = { starts, rows: new Int32Array(length), weights: new Float64Array(length) };
  visit((unit, row, weight, isNew) => {
    if (isNew) entries.rows[ends[unit]++] = row;
    entries.weights[ends[unit] - 1] += weight;
  });
  return entries;
}

export function modelOf(instance: Instance): Model {
  const { machines, rules } = instance;
  const units = unitsOf(instance);
  const allowed = allowedOf(instance, units);
  const rows = ROW_MAKERS.flatMap((make) => make(instance));
  return {
    instance,
    machines,
    units,
    allowed,
    rows,
    entries: entriesOf(units, rows),
    divisors: Float64Array.from(divisorsOf(instance) ?? new Float64Array(machines).fill(1)),
    mean: rules?.objective === "mean",
    ceiling: withRounding(ceilingOf(instance)),
  };
}
