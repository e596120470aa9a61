// The rows of a scheduler that has some, grouped by their part and cut to what can be drawn.
import type { Scheduler } from "@evenkeel/core";
import type { RowRole, RowsScheduler } from "@evenkeel/online";

/** Slots that are drawn of one band. */
const MOST_SLOTS = 400;

/** The two rows of a size group, or all rows with one of the other parts. */
export interface Band {
  readonly role: Exclude<RowRole, "pure" | "mixed"> | "group";
  readonly group: number | null;
  readonly count: number;
  /** The first of its rows: the job in each slot, or -1. A group's pure row comes first. */
  readonly rows: number[][];
}

export interface RowsSnapshot {
  readonly step: number;
  readonly bands: Band[];
}

export function hasRows(scheduler: Scheduler): scheduler is RowsScheduler {
  return "rows" in scheduler && typeof scheduler.rows === "function";
}

export function snapshotOf(scheduler: RowsScheduler): RowsSnapshot {
  const all = scheduler.rows();
  const band = (role: Band["role"], group: number | null, rows: typeof all): Band => ({
    role,
    group,
    count: rows.length,
    rows: rows
      .slice(0, Math.floor(MOST_SLOTS / scheduler.machines))
      .map(({ slots }) => slots.map((job) => (job === null ? -1 : (job as number)))),
  });
  const withRole = (role: RowRole): typeof all => all.filter((row) => row.role === role);
  const mixed = withRole("mixed");
  const groups = withRole("pure")
    .map((pure) =>
      band("group", pure.group, [pure, ...mixed.filter((r) => r.group === pure.group)]),
    )
    .sort((a, b) => Number(a.group) - Number(b.group));
  const others = (["small", "free", "open", "removed"] as const).map((role) =>
    band(role, null, withRole(role)),
  );
  return { step: scheduler.jobCount, bands: [...groups, ...others].filter((b) => b.count > 0) };
}
