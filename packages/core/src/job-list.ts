// Turns the caller's items into checked sizes and ids, copied so that later edits do no harm.
import { checkFits, checkId, checkSize, checkTotal, duplicateId, invalidOption } from "./checks.js";
import { firstRepeat } from "./id-index.js";
import type { Accessors, JobId } from "./types.js";

export interface JobList<Item> {
  readonly sizes: Float64Array;
  /** Null when the jobs are known by their positions. */
  readonly ids: readonly JobId[] | null;
  readonly items: ArrayLike<Item>;
}

function field(item: unknown, name: "id" | "size"): unknown {
  return typeof item === "object" && item !== null
    ? (item as Record<string, unknown>)[name]
    : undefined;
}

function ownSize(item: unknown): unknown {
  return typeof item === "object" && item !== null ? field(item, "size") : item;
}

function asList<Item>(jobs: Iterable<Item>): ArrayLike<Item> {
  if (Array.isArray(jobs) || jobs instanceof Float64Array) return jobs as ArrayLike<Item>;
  if (typeof jobs === "object" && jobs !== null && Symbol.iterator in jobs) return Array.from(jobs);
  throw invalidOption("jobs", jobs, "a list of numbers or objects");
}

function readIds<Item>(items: ArrayLike<Item>, id: Accessors<Item>["id"]): JobId[] | null {
  if (id === undefined && field(items[0], "id") === undefined) return null;
  const ids = new Array<JobId>(items.length);
  for (let i = 0; i < ids.length; i++)
    ids[i] = checkId(id ? id(items[i], i) : field(items[i], "id"));
  const repeat = firstRepeat(ids);
  if (repeat >= 0) throw duplicateId(ids[repeat], "give each job an id of its own");
  return ids;
}

export function listJobs<Item>(jobs: Iterable<Item>, accessors: Accessors<Item>): JobList<Item> {
  for (const name of ["size", "id"] as const) {
    if (accessors[name] !== undefined && typeof accessors[name] !== "function") {
      throw invalidOption(name, accessors[name], `a function such as (job) => job.${name}`);
    }
  }
  const items = asList(jobs);
  checkFits(items.length, 1, null);
  const ids = readIds(items, accessors.id);
  const size = accessors.size ?? ownSize;
  const sizes = new Float64Array(items.length);
  let total = 0;
  let bare = accessors.size === undefined;
  for (let i = 0; i < sizes.length; i++) {
    const item = items[i];
    const id = ids === null ? i : ids[i];
    bare &&= typeof item === "number";
    sizes[i] = checkSize(bare ? item : size(item, i), id);
    checkTotal(total, sizes[i], id);
    total += sizes[i];
  }
  return { sizes, ids, items: bare ? (sizes as ArrayLike<unknown> as Item[]) : Array.from(items) };
}

/** One order of ids in every locale: numbers first, then strings by code unit. */
export function compareIds(a: JobId, b: JobId): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}
