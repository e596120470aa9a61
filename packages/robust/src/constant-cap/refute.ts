// The certificate: a proof that the optimum lies a whole step above the target.
//
// Small jobs are left out and the others are rounded down, so what does not fit here does not fit
// in truth. The units are fine enough for the converse too: k jobs lose less to them than they are
// excused as small parts, so any configuration that fits here is one that the program may use.
import { findCertificate, type Solver } from "@evenkeel/ilp";
import { sizeClasses } from "./size-classes.js";
import { jobsOn, type Snapshot } from "./snapshot.js";

/** True only if no schedule has a makespan within `growth` times the target. */
export function refute(snapshot: Snapshot, solver: Solver): boolean {
  const { large, sizes, cap, growth, epsilon } = snapshot;
  const classes = sizeClasses(snapshot, jobsOn(snapshot, [...large.keys()])).map((jobs) => ({
    size: sizes[jobs[jobs.length - 1]],
    count: jobs.length,
  }));
  const problem = { classes, machines: large.length, cap, capacity: growth };
  const resolution = Math.ceil((16 * cap) / epsilon);
  return findCertificate(problem, { solver, resolution }).status === "infeasible";
}
