// The table of machines. The count says how many of its rows are in use, so a count that is lowered
// and raised again loses nothing.
import type { Rows } from "./settings.js";

/** Any further column is a limit on the column of the jobs that has its name. */
export const FLEET_COLUMNS: readonly string[] = ["name", "size", "speed", "cap", "zone"];

const NAMES_ONLY: Rows = [["name"]];

/** After "disk2" comes "disk3", and after a name with no number, the machine's own number. */
function nameAfter(last: string, taken: ReadonlySet<string>): string {
  const [, stem = "", digits = String(taken.size)] = /^(.*?)(\d{1,9})$/.exec(last) ?? [];
  for (let number = Number(digits) + 1; ; number++) {
    const name = stem + String(number).padStart(stem === "" ? 1 : digits.length, "0");
    if (!taken.has(name)) return name;
  }
}

/** The header, and a row for each of `count` machines. One past the table is like the last. */
export function resized(fleet: Rows, count: number): Rows {
  const [header, ...listed] = fleet.length > 0 ? fleet : NAMES_ONLY;
  const rows = listed.slice(0, count);
  const taken = new Set(rows.map(([name]) => name));
  while (rows.length < count) {
    const [last = "", ...cells] = rows.at(-1) ?? [];
    const name = nameAfter(last, taken);
    taken.add(name);
    rows.push([name, ...cells]);
  }
  return [header, ...rows];
}

/** `machine` counts from 0. A column that the table lacks is added. */
export function withCell([old, ...rows]: Rows, machine: number, title: string, text: string): Rows {
  const header = old.includes(title) ? old : [...old, title];
  const edit = (row: readonly string[], at: number): string[] =>
    header.map((name, column) => (at === machine && name === title ? text : (row[column] ?? "")));
  return [header, ...rows.map(edit)];
}

/** The columns of the jobs on which some machine has a limit of its own. */
export function limitsOf([header = [], ...rows]: Rows): string[] {
  return header.filter(
    (title, column) => !FLEET_COLUMNS.includes(title) && rows.some((row) => row[column]?.trim()),
  );
}
