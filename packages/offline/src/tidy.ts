// A search cares only for the heaviest machine, and may leave the others ragged or even empty.
// This evens them out without raising the makespan.
import { placeGreedily, UNPLACED } from "./greedy.js";
import { makespanOf, type Problem } from "./problem.js";
import { sweep } from "./sweep.js";
import { Tally } from "./tally.js";

/** Steps that may go into evening out loads. A large plan gets none, and needs none. */
const WORK = 200_000;

function evenOut(problem: Problem, homes: Int32Array): Int32Array {
  const jobs = homes.length;
  if (jobs > WORK) return homes;
  const tally = new Tally(problem, homes.slice());
  let quiet = 0;
  for (let pass = 0; pass * jobs < WORK && quiet < jobs; pass++) {
    // The stride is a prime above the number of jobs, so every distance gets its turn.
    quiet = sweep(problem, tally, (pass * 1_000_003) % jobs) > 0 ? 0 : quiet + 1;
  }
  return makespanOf(problem, tally.homes) <= makespanOf(problem, homes) ? tally.homes : homes;
}

/** A job alone on a machine is no heavier than the machine that it left. */
function fillEmpty(problem: Problem, homes: Int32Array): Int32Array {
  const tally = new Tally(problem, homes);
  let job = 0;
  for (let machine = 0; machine < problem.machines; machine++) {
    if (tally.counts[machine] > 0) continue;
    while (job < homes.length && tally.counts[homes[job]] < 2) job++;
    if (job < homes.length) tally.move(job, machine);
  }
  return homes;
}

export function tidy(problem: Problem, homes: Int32Array): Int32Array {
  const even = evenOut(problem, fillEmpty(problem, homes));
  const zeros = problem.falling.indexOf(0);
  return zeros < 0 ? even : placeGreedily(problem, even.fill(UNPLACED, zeros));
}
