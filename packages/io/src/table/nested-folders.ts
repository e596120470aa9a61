import { quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";
import type { FileJob } from "../types.js";

/** Plain du lists a folder beside its subfolders, and counts them in it once more. */
export function warnOfFolders(
  jobs: readonly FileJob[],
  lines: ArrayLike<number>,
  context: Context,
): void {
  const inside = new Map<string, string>();
  for (const { id } of jobs) {
    const slash = id.lastIndexOf("/", id.length - 2);
    if (slash >= 0 && id.length > 1) inside.set(id.slice(0, slash), id);
  }
  const childOf = ({ id }: FileJob): string | undefined => inside.get(id.replace(/\/$/, ""));
  const parent = inside.size > 0 ? jobs.findIndex(childOf) : -1;
  if (parent < 0) return;
  const cause = `${quote(jobs[parent].id)} holds ${quote(childOf(jobs[parent]))}`;
  context.warn(lines[parent], `${cause}, which then counts twice; du -s * lists each once`);
}
