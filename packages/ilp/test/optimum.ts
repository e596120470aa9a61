// The best plan under any rules, by trying every placement. Core's audit is the referee of each.
import { breaches, loadsOfPlan } from "@evenkeel/core/internal";

/** Every assignment, or with `alike` only one of those that differ in the machines' numbers. */
function assignments(jobs, machines, alike) {
  let all = [[]];
  for (let job = 0; job < jobs; job++) {
    all = all.flatMap((start) => {
      const length = alike ? Math.min(machines, Math.max(-1, ...start) + 2) : machines;
      return Array.from({ length }, (_, at) => [...start, at]);
    });
  }
  return all;
}

/** The valid placements with the least and the greatest makespan, or undefined if there is none. */
export function extremes({ sizes, machines, cap, speeds, rules }) {
  const alike = !(speeds ?? rules?.machines ?? rules?.on);
  const ids = sizes.map((_, job) => `j${job}`);
  const all = assignments(sizes.length, machines, alike).map((assignment) => {
    const plan = { ids, sizes, machines, cap, speeds, rules, assignment, makespan: 0 };
    plan.makespan = Math.max(...loadsOfPlan(plan));
    return plan;
  });
  all.sort((a, b) => a.makespan - b.makespan);
  const isValid = (plan) => breaches(plan).next().done;
  const best = all.find(isValid);
  return best && { best, worst: all.reverse().find(isValid) };
}
