// Which row of `rows` plays which part, as the plain data of a saved state.
import type { JsonObject } from "@evenkeel/core";
import { damagedState, recallNumbers } from "@evenkeel/core/internal";
import { floorLog2, workingCap } from "../binary-scale.js";

/** With this many rows left, any placement keeps the ratio, and the structure is given up. */
export const FEW_ROWS: number = 49;

/** ℓ + 1, for k rows. */
export function groupCount(rows: number): number {
  return rows > FEW_ROWS ? floorLog2(rows * rows) + 1 : 0;
}

export function smallRowCount(rows: number): number {
  return rows > FEW_ROWS ? Math.floor(rows / 2) - 2 * groupCount(rows) : 0;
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
