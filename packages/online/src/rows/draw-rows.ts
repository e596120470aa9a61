// The rows of `rows` as an inspection shows them, with the job in every slot.
import { EvenkeelError, type JobId } from "@evenkeel/core";
import { type Ledger, MAX_JOBS, plural } from "@evenkeel/core/internal";
import { workingCap } from "../binary-scale.js";
import { FEW_ROWS, type Layout, smallRowCount } from "./row-layout.js";

/** Past this cap, an inspection leaves out the small and free rows that nothing has used. */
const MOST_LISTED = 10_000;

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
