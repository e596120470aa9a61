// Unit jobs fill all slots but m. If each machine kept one of those, a job of size k lands on a load
// of k − 1, where the optimum gives it a machine of its own. If some machine kept two, m huge jobs
// follow, and that machine must take two of them.
//
// Forces 2 − 1/k from any scheduler that never moves a job. Section 2.1.
import type { Board } from "../board.js";
import { dealtBySize, repeat, type Rules, type Strategy } from "../rules.js";

/** Two huge jobs against one and k − 1 units beat 2 − 1/k from a size of about 2k² on. */
function hugeSize(cap: number): number {
  return 10 * cap * cap;
}

function* play(board: Board): Strategy {
  const { machines, cap } = board;
  const count = machines * (cap - 1);
  yield* repeat(count, 1);
  if (board.usedSlots.every((used) => used === cap - 1)) {
    yield { size: cap };
    return {
      branch: "level",
      story:
        `The unit jobs were spread evenly, so one job of size ${cap} followed. ` +
        "The best plan packs the units tighter and gives that job a machine of its own.",
      premiseHeld: true,
      witness: board.jobs.map(({ id }) => (id < count ? id % (machines - 1) : machines - 1)),
    };
  }
  yield* repeat(machines, hugeSize(cap));
  return {
    branch: "uneven",
    story:
      `The unit jobs left one machine two or more free slots, so ${machines} huge jobs followed, ` +
      "one for each free slot. The best plan has one of them on each machine.",
    premiseHeld: true,
    witness: dealtBySize(board),
  };
}

export const units: Rules = {
  about: {
    name: "units",
    summary: "Sends unit jobs, then one large job if they lie level and many huge ones if not.",
    bound: "2 − 1/k",
    against: "any scheduler that never moves a job",
    section: "2.1",
    range: "m ≥ k ≥ 2",
    defaults: { machines: 6, cap: 5 },
    byHand: { machines: 3, cap: 3, migration: 0 },
    opponent: "greedy",
    capCounts: "jobs",
  },
  argument:
    "After the unit jobs there are as many free slots as machines. If each machine has one, a " +
    "large job has no light machine to go to. If not, some machine has two, and huge jobs fill both.",
  coversMoves: false,
  suggest: ({ machines = 6, cap = 5 }) => ({
    machines: Math.max(machines, cap),
    cap: Math.min(machines, cap),
  }),
  applies: ({ machines, cap }) => machines >= cap && cap >= 2,
  bound: ({ cap }) => 2 - 1 / cap,
  maxSize: ({ cap }) => hugeSize(cap),
  play,
};
