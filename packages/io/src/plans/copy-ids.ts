// The ids of the copies of a job: its own, and then id#2, id#3 and so on.
import type { NamedPlan } from "../types.js";

/** `copy` counts from 0. */
export function copyId(id: string, copy: number): string {
  return copy === 0 ? id : `${id}#${copy + 1}`;
}

/** The id of the job that this would be a copy of. */
export function originalId(id: string): string {
  return id.includes("#") ? id.replace(/#(?:[2-9]|[1-9]\d+)$/, "") : id;
}

/** The ids of a plan as the files of jobs have them, where copies have no numbers. */
export function originalIds({ plan, origin }: NamedPlan): string[] {
  const ids = plan.ids.map(String);
  if (origin === undefined || plan.rules?.apart === undefined) return ids;
  const known = new Set(ids);
  return ids.map((id) => (known.has(originalId(id)) ? originalId(id) : id));
}
