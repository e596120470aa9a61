// A witness is a plan for the same jobs. Its makespan stands in for the optimum, and since the true
// optimum is no larger, a ratio measured against it is never too high.
import { type Placement, type Plan, verify } from "@evenkeel/core";
import { boundOfJobs, listJobs, makePlan } from "@evenkeel/core/internal";

/** A player's makespan on some input, beside a better plan for it. */
export interface Evidence {
  /** The input, in order of arrival. The id of a job is its position. */
  readonly sizes: readonly number[];
  /** The player's largest load. */
  readonly makespan: number;
  /** A plan for the same jobs that has passed `verify`. */
  readonly witness: Plan;
  /** The makespan of the witness. The true optimum is no larger. */
  readonly optimum: number;
}

/** Adds up a placement of jobs whose ids are their positions, and has it verified. */
export function witnessPlan(placement: Omit<Placement, "ids">): Plan {
  const { sizes, assignment, machines, cap = null, ...variant } = placement;
  const items = sizes.map((size, id) => ({ id, size }));
  const jobs = listJobs(items, {});
  const bound = boundOfJobs(jobs, machines, cap, variant.speeds);
  const plan = makePlan({ jobs, machines, cap, assignment: [...assignment], bound, ...variant });
  const { valid, problems } = verify(plan, { jobs: items });
  if (valid) return plan;
  throw new Error(`Evenkeel made a faulty witness plan, which is a bug: ${problems[0]}`);
}

/** Jobs that all have size 0 are placed as well as they can be. */
export function ratioOf(makespan: number, optimum: number): number {
  return makespan === 0 ? 1 : makespan / optimum;
}
