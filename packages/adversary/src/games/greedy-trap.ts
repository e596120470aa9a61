// One job of size k makes its machine look busy while unit jobs fill every slot of the others. The
// k − 1 slots that are left are then all on that machine, and huge jobs come to take them.
//
// Forces k − 1 from least-loaded placement. The paper sketches it in its introduction, section 1.
import type { Board } from "../board.js";
import { dealtBySize, repeat, type Rules, type Strategy } from "../rules.js";

/** The rest of a machine in the best plan weighs under 2k, which is 0.2% of this. */
function hugeSize(cap: number): number {
  return 1000 * cap;
}

function* play(board: Board): Strategy {
  const { machines, cap } = board;
  yield { size: cap };
  yield* repeat((machines - 1) * cap, 1);
  const open = board.usedSlots.filter((used) => used < cap).length;
  yield* repeat(cap - 1, hugeSize(cap));
  const witness = dealtBySize(board);
  return open === 1
    ? {
        branch: "trapped",
        story:
          "The small jobs filled every machine but one, and a huge job came for each slot left " +
          "on it. The best plan gives each huge job a different machine.",
        premiseHeld: true,
        witness,
      }
    : {
        branch: "escaped",
        story:
          `The player kept free slots on ${open} machines, which greedy placement never does ` +
          "here, so the premise failed and the huge jobs could spread.",
        premiseHeld: false,
        witness,
      };
}

export const greedyTrap: Rules = {
  about: {
    name: "greedy-trap",
    summary: "Lures small jobs onto all machines but one, then fills that one with huge jobs.",
    bound: "k − 1",
    against: "schedulers that always take the least-loaded machine with room",
    section: "1",
    range: "m ≥ k − 1, with m and k at least 2",
    defaults: { machines: 8, cap: 8 },
    byHand: { machines: 3, cap: 4, migration: 0 },
    opponent: "greedy",
    capCounts: "jobs",
  },
  argument:
    "The machine of the first job stays the heaviest until all others are full, so a greedy player " +
    "has no choice at any step. The way out is to spend slots on the heavy machine early.",
  coversMoves: false,
  suggest: ({ machines = 8, cap = 8 }) => ({
    machines: Math.max(machines, cap - 1),
    cap: Math.min(machines + 1, cap),
  }),
  applies: ({ machines, cap }) => machines >= cap - 1 && machines >= 2 && cap >= 2,
  bound: ({ cap }) => cap - 1,
  maxSize: ({ cap }) => hugeSize(cap),
  play,
};
