// Reads the old plan of a rebalance, and finds where today's jobs and machines stood in it.
import { EvenkeelError, type JobId, type Placement } from "@evenkeel/core";
import { checkMachines, duplicateId, invalidOption, quote } from "@evenkeel/core/internal";

/** The old machine of a job that is new, and the new number of a machine that is removed. */
export const NONE: number = -1;

export function checkPrevious(previous: Placement): void {
  const { ids, assignment, machines, speeds, classCap } = previous ?? {};
  if (!Array.isArray(ids) || !Array.isArray(assignment) || ids.length !== assignment.length) {
    throw new EvenkeelError(
      "INVALID_INPUT",
      "the previous plan needs ids and assignment of one length; pass what balance returned",
    );
  }
  checkMachines(machines);
  if (speeds !== undefined || classCap !== undefined) {
    throw new EvenkeelError(
      "NOT_APPLICABLE",
      `the previous plan has ${speeds ? "speeds" : "a classCap"}, which rebalance cannot keep; ` +
        "leave that out to treat the machines as equal",
    );
  }
  const stray = assignment.findIndex((at) => !Number.isInteger(at) || at < 0 || at >= machines);
  if (stray < 0) return;
  throw new EvenkeelError(
    "INVALID_INPUT",
    `the previous plan has job ${quote(ids[stray])} on machine ${quote(assignment[stray])}; ` +
      `its machines are numbered from 0 to ${machines - 1}`,
  );
}

/** The number of machines from now on, and the new number of each old one. */
export function renumber(before: number, wanted: unknown): { machines: number; kept: Int32Array } {
  const kept = new Int32Array(before).fill(NONE);
  if (!Array.isArray(wanted)) {
    const machines = checkMachines(wanted ?? before);
    return { machines, kept: kept.map((_, old) => (old < machines ? old : NONE)) };
  }
  const machines = checkMachines(wanted.length);
  for (const [machine, old] of wanted.entries()) {
    if (old === null) continue;
    if (!Number.isInteger(old) || kept[old] !== NONE) {
      const expected = `null or an old machine from 0 to ${before - 1} that is listed once`;
      throw invalidOption("each entry of machines", old, expected);
    }
    kept[old] = machine;
  }
  return { machines, kept };
}

/** The old machine of each of `count` jobs, in input order. */
export function oldMachines(
  previous: Placement,
  ids: readonly JobId[] | null,
  count: number,
): Int32Array {
  const { ids: oldIds, assignment } = previous;
  // Most often the jobs come in the same order as before, and the costly map is not needed.
  if (count === oldIds.length && oldIds.every((id, job) => id === (ids?.[job] ?? job))) {
    return new Int32Array(assignment);
  }
  const homes = new Map<JobId, number>();
  for (const [job, id] of oldIds.entries()) {
    if (homes.set(id, assignment[job]).size === job) {
      throw duplicateId(id, "the previous plan must hold each job once");
    }
  }
  if (ids === null && count > 0 && typeof oldIds[0] === "string") {
    throw new EvenkeelError(
      "INVALID_ID",
      `the previous plan has ids such as ${quote(oldIds[0])}, but these jobs have none; ` +
        "pass the id option",
    );
  }
  return new Int32Array(count).map((_, job) => homes.get(ids?.[job] ?? job) ?? NONE);
}
