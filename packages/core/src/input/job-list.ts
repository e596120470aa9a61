// Turns the caller's items into checked sizes and ids, copied so that later edits do no harm.
import {
  checkFits,
  checkId,
  checkSize,
  checkTotal,
  duplicateId,
  invalidOption,
  isSize,
} from "./checks.js";
import { firstRepeat, IdIndex } from "./id-index.js";
import type { Accessors, JobId } from "../types.js";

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

/** Copies a list of plain sizes. False if it is anything else, faulty sizes included. */
function copyBare(items: ArrayLike<unknown>, sizes: Float64Array): boolean {
  for (let i = 0, total = 0; i < sizes.length; i++) {
    const size = items[i];
    if (!isSize(size) || !((total += size) < Number.MAX_VALUE)) return false;
    sizes[i] = size + 0;
  }
  return true;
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
  const sizes = new Float64Array(items.length);
  if (accessors.size === undefined && copyBare(items, sizes)) {
    return { sizes, ids, items: sizes as ArrayLike<unknown> as Item[] };
  }
  const size = accessors.size ?? ownSize;
  for (let i = 0, total = 0; i < sizes.length; i++) {
    const id = ids === null ? i : ids[i];
    sizes[i] = checkSize(size(items[i], i), id);
    checkTotal(total, sizes[i], id);
    total += sizes[i];
  }
  return { sizes, ids, items: Array.from(items) };
}

/** One order of ids in every locale: numbers first, then strings by code unit. */
export function compareIds(a: JobId, b: JobId): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

type Known = Pick<JobList<unknown>, "ids"> & { readonly sizes: ArrayLike<number> };

/** For each of `jobs`, the position of the job with its id among `others`, or -1. */
export function positionsIn(others: Known, jobs: Known): Int32Array {
  const ids = others.ids ?? Array.from(others.sizes, (_, job) => job);
  const index = new IdIndex(ids, ids.length);
  for (let job = 0; job < ids.length; job++) index.add(job);
  return new Int32Array(jobs.sizes.length).map((_, job) => index.find(jobs.ids?.[job] ?? job));
}
