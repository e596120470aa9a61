/** The placement in which the machines hold these sizes. Ids count from 0. */
export function placementOf(held) {
  const sizes = held.flat();
  const assignment = held.flatMap((jobs, machine) => jobs.map(() => machine));
  return { machines: held.length, ids: [...sizes.keys()], sizes, assignment };
}
