// The greedy trap, with one tiny job per machine ahead of it. Those pull the running mean down, so
// `two-lane` takes the small jobs that follow for large ones, and places them as greedy would. They
// fill all machines but one, and huge jobs come for the k − 2 slots that are left there.
//
// Forces k − 2 from `two-lane`, and from least-loaded placement. It is not in the paper.
import type { Board } from "../board.js";
import { dealtBySize, repeat, type Rules, type Shape, type Strategy } from "../rules.js";

/** The rest of a machine in the best plan weighs under 2km, which is 0.2% of this. */
function hugeSize({ machines, cap }: Shape): number {
  return 1000 * cap * machines;
}

function* play(board: Board): Strategy {
  const { machines, cap } = board;
  yield* repeat(machines, 1);
  // These first m + 1 jobs weigh km, so with k ≤ m + 1 their mean is at most m, and it stays so.
  yield { size: (cap - 1) * machines };
  yield* repeat((machines - 1) * (cap - 1), machines);
  const mostFree = cap - Math.min(...board.usedSlots);
  yield* repeat(cap - 2, hugeSize(board));
  const trapped = mostFree === cap - 2;
  return {
    branch: trapped ? "trapped" : "escaped",
    story: trapped
      ? "No small job was below the mean, and they filled every machine but one. The huge jobs " +
        "had to share that one, where the best plan keeps them all apart."
      : `The player left at most ${mostFree} of the last ${cap - 2} free slots on one machine, ` +
        "so the premise failed and the huge jobs could spread.",
    premiseHeld: trapped,
    witness: dealtBySize(board),
  };
}

export const twoLaneTrap: Rules = {
  about: {
    name: "two-lane-trap",
    summary: "Lowers the mean with tiny jobs, so that small ones pass for large in a greedy trap.",
    bound: "k − 2",
    against: "schedulers that put each job of at least the mean size on the least-loaded machine",
    section: "",
    range: "m ≥ k − 1 and k ≥ 4",
    defaults: { machines: 16, cap: 16 },
    byHand: { machines: 3, cap: 4, migration: 0 },
    opponent: "two-lane",
    capCounts: "jobs",
  },
  argument:
    "Until the huge jobs come, no job is below the mean so far, and the machine of the medium job " +
    "stays the heaviest. So such a player fills all the others first. The way out is to watch " +
    "the free slots as well as the sizes, as guarded does.",
  coversMoves: false,
  suggest: ({ machines = 16, cap = 16 }) => ({
    machines: Math.max(machines, cap - 1),
    cap: Math.min(machines + 1, cap),
  }),
  applies: ({ machines, cap }) => machines >= cap - 1 && cap >= 4,
  bound: ({ cap }) => cap - 2,
  maxSize: hugeSize,
  play,
};
