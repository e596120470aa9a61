// Which row of `rows` plays which part, as plain data: for saved states, and for inspection.
import { EvenkeelError, type JobId, type JsonObject } from "@evenkeel/core";
import {
  damagedState,
  type Ledger,
  MAX_JOBS,
  plural,
  recallNumbers,
} from "@evenkeel/core/internal";
import { floorLog2, workingCap } from "./binary-scale.js";

/** With this many rows left, any placement keeps the ratio, and the structure is given up. */
export const FEW_ROWS: number = 49;

/** Past this cap, an inspection leaves out the small and free rows that nothing has used. */
const MOST_LISTED = 10_000;

/** ℓ + 1, for k rows. */
export function groupCount(rows: number): number {
  return rows > FEW_ROWS ? floorLog2(rows * rows) + 1 : 0;
}

export function smallRowCount(rows: number): number {
  return rows > FEW_ROWS ? Math.floor(rows / 2) - 2 * groupCount(rows) : 0;
}

/** The part that a row plays. */
export type RowRole =
  /** Holds jobs of its group alone. */
  | "pure"
  /** The other row of a group, which may also hold small jobs. */
  | "mixed"
  /** Holds small jobs alone. */
  | "small"
  /** Empty, and in reserve. */
  | "free"
  /** Full, and out of play. Its jobs stay where they are. */
  | "removed"
  /** One of the last 49 rows or fewer, which take any job. */
  | "open";

/** One slot of each machine. */
export interface Row {
  readonly role: RowRole;
  /** For a pure or mixed row: it takes the sizes this many powers of two below the largest. */
  readonly group: number | null;
  /** The job in each machine's slot. */
  readonly slots: (JobId | null)[];
}

/** Rows by their numbers. One that is in no list is open. */
export type Layout = {
  /** How many rows have a number. */
  readonly used: number;
  /** By group. */
  readonly pure: number[];
  readonly mixed: number[];
  /** In the order in which they are filled. */
  readonly small: number[];
  readonly removed: number[];
  /** In order of arrival. It ends with the last job that came before the rows were open. */
  readonly rowOfJob: number[];
};

export function firstLayout(cap: number | null): Layout {
  const groups = groupCount(workingCap(cap));
  const pure = Array.from({ length: groups }, (_, group) => 2 * group);
  const mixed = pure.map((row) => row + 1);
  return { used: 2 * groups, pure, mixed, small: [], removed: [], rowOfJob: [] };
}

export function recallLayout(memory: JsonObject, cap: number | null, jobs: number): Layout {
  const removed = recallNumbers(memory, "removed");
  const left = workingCap(cap) - removed.length;
  const pure = recallNumbers(memory, "pure", groupCount(left));
  const mixed = recallNumbers(memory, "mixed", groupCount(left));
  const small = recallNumbers(memory, "small");
  const rowOfJob = recallNumbers(memory, "rowOfJob", left > FEW_ROWS ? jobs : undefined);
  const used = memory.used as number;
  const listed = [...pure, ...mixed, ...small, ...removed];
  const exists = (row: number): boolean => Number.isInteger(row) && row >= 0 && row < used;
  const sound =
    Number.isInteger(used) &&
    (left > FEW_ROWS ? used === listed.length : used <= workingCap(cap)) &&
    small.length <= smallRowCount(left) &&
    new Set(listed).size === listed.length &&
    listed.every(exists) &&
    rowOfJob.every(exists);
  if (sound) return { used, pure, mixed, small, removed, rowOfJob };
  throw damagedState("its rows do not add up");
}

export function drawRows(layout: Layout, ledger: Ledger): Row[] {
  const { machines, cap, ids, homes } = ledger;
  const left = workingCap(cap) - layout.removed.length;
  const count = cap <= MOST_LISTED || left <= FEW_ROWS ? cap : layout.used;
  if (count * machines > MAX_JOBS) {
    throw new EvenkeelError(
      "LIMIT_EXCEEDED",
      `${plural(count, "row")} on ${plural(machines, "machine")} are past the limit of ` +
        `${plural(MAX_JOBS, "slot")} for an inspection; use plan() to see where the jobs are`,
    );
  }
  const smallEnd = layout.used + smallRowCount(left) - layout.small.length;
  const rows = Array.from({ length: count }, (_, number): Row => {
    const role = left <= FEW_ROWS ? "open" : number < smallEnd ? "small" : "free";
    return { role, group: null, slots: new Array<JobId | null>(machines).fill(null) };
  });
  for (const role of ["pure", "mixed"] as const) {
    layout[role].forEach((number, group) => (rows[number] = { ...rows[number], role, group }));
  }
  for (const number of layout.removed) rows[number] = { ...rows[number], role: "removed" };

  const open = rows.filter((row) => row.role === "open");
  for (const job of ledger.jobs()) {
    const machine = homes[job];
    const row =
      job < layout.rowOfJob.length
        ? rows[layout.rowOfJob[job]]
        : open.find(({ slots }) => slots[machine] === null);
    if (row !== undefined) row.slots[machine] = ids[job];
  }
  return rows;
}
