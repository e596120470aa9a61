// The best plan under any rules, by trying every placement. `verify` is the referee of each.
import { verify } from "@evenkeel/core";
import { loadsOfPlan } from "@evenkeel/core/internal";

/** Every assignment, or with `alike` only one of those that differ in the machines' numbers. */
function* assignments(jobs, machines, alike, start = []) {
  if (start.length === jobs) return yield start;
  const open = alike ? Math.min(machines, Math.max(-1, ...start) + 2) : machines;
  for (let at = 0; at < open; at++) yield* assignments(jobs, machines, alike, [...start, at]);
}

/** The valid placements with the least and the greatest makespan, or undefined if there is none. */
export function extremes(setting) {
  const { sizes, machines, speeds, rules } = setting;
  const alike = !(speeds ?? rules?.machines ?? rules?.on);
  const ids = sizes.map((_, job) => `j${job}`);
  const all = Array.from(assignments(sizes.length, machines, alike), (assignment) => {
    const plan = { ...setting, ids, assignment };
    return { ...plan, makespan: Math.max(...loadsOfPlan(plan)) };
  }).sort((a, b) => a.makespan - b.makespan);
  const keepsCaps = ({ assignment, cap }) =>
    typeof cap !== "number" ||
    assignment.every((at) => assignment.filter((b) => b === at).length <= cap);
  const isValid = (plan) => keepsCaps(plan) && verify(plan).valid;
  const best = all.find(isValid);
  return best && { best, worst: all.reverse().find(isValid) };
}
