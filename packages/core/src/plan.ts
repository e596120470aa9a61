import { loadsOfPlan } from "./input/instance.js";
import { largestOf } from "./numbers/exact-sums.js";
import type { JobList } from "./input/job-list.js";
import { numberList } from "./numbers/number-list.js";
import type { Bound, Cap, JobId, Placement, Plan } from "./types.js";

export interface PlanParts<Item> extends Pick<
  Placement,
  "classCap" | "classes" | "speeds" | "rules"
> {
  readonly jobs: JobList<Item>;
  readonly machines: number;
  readonly cap: Cap | null;
  /** The plan keeps this array. */
  readonly assignment: number[];
  /** "search" when a search has proved this very assignment optimal. */
  readonly bound: Bound | "search";
}

function groupsOf<Item>(items: ArrayLike<Item>, assignment: number[], machines: number): Item[][] {
  const groups = Array.from({ length: machines }, (): Item[] => []);
  for (let job = 0; job < assignment.length; job++) groups[assignment[job]].push(items[job]);
  return groups;
}

/**
 * Adds up an assignment. `groups`, `ids` and `sizes` are made when first read, since with millions
 * of jobs they cost more than the search. Add fields with `Object.assign`: a spread reads them all.
 */
export function makePlan<Item>(parts: PlanParts<Item>): Plan<Item> {
  const { jobs, machines, cap, assignment, bound, ...variant } = parts;
  const loads = loadsOfPlan({ ...variant, sizes: jobs.sizes, assignment, machines });
  const makespan = largestOf(loads);
  const { value, reason }: Bound =
    bound === "search" ? { value: makespan, reason: { kind: "search" } } : bound;
  let groups: Item[][] | undefined;
  let sizes: number[] | undefined;
  let ids = jobs.ids;
  return {
    machines,
    cap,
    makespan,
    lowerBound: value,
    lowerBoundReason: reason,
    optimal: makespan <= value,
    loads,
    assignment,
    get groups(): Item[][] {
      return (groups ??= groupsOf(jobs.items, assignment, machines));
    },
    get ids(): readonly JobId[] {
      return (ids ??= assignment.map((_, job) => job));
    },
    get sizes(): number[] {
      return (sizes ??= numberList(assignment.length, (job) => jobs.sizes[job]));
    },
    ...variant,
  };
}
