// Jobs of sizes 6, 6, 6, 9, 9 and m − 2 of size X ≈ 12.97 have one plan of makespan 18, and every
// other costs X + 6. A player that finds it is then sent jobs too small to pay for moving any of
// those. The machines with an X run out of slots, and the rest must go on top of a load of 18,
// while a different start would have ended at X + 6.
//
// Forces (X + 6)/18 ≈ 1.0536 against any migration β ≤ k − 2. Section 4.2. The paper asks for
// k ≥ 7, but its counting holds from k = 4, where 6/(k − 1) is still the larger of the small sizes.
import type { Board } from "../board.js";
import { MAX_GAME_SLOTS, repeat, type Rules, type Strategy } from "../rules.js";

/** The size at which both ways to lose cost the same: (√837 − 3)/2. */
const X = 12.965476141489432;

function* play(board: Board): Strategy {
  const { machines, cap } = board;
  yield* repeat(3, 6);
  yield* repeat(2, 9);
  yield* repeat(machines - 2, X);
  const homesOfX = Array.from({ length: machines - 2 }, (_, i) => 2 + i);
  if (board.makespan > 18) {
    return {
      branch: "missed",
      story:
        "The player missed the one best plan for the first jobs, which has the three 6s on one " +
        "machine, the two 9s on another and each other job alone. The game stopped there.",
      premiseHeld: true,
      witness: [0, 0, 0, 1, 1, ...homesOfX],
    };
  }

  const start = board.assignment.slice();
  const witness = [0, 1, 2, 0, 1, ...homesOfX];
  for (let machine = 3; machine < machines; machine++) {
    yield* repeat(cap - 1, 6 / (cap - 1));
    witness.push(...new Array<number>(cap - 1).fill(machine));
  }
  for (const machine of [0, 1]) {
    yield* repeat(cap - 2, (X - 9) / (cap - 2));
    witness.push(...new Array<number>(cap - 2).fill(machine));
  }
  const found = "The player found the one best plan for the first jobs, so small jobs followed.";
  return start.every((machine, id) => board.assignment[id] === machine)
    ? {
        branch: "frozen",
        story: `${found} The first jobs stayed put, and the cap sent small ones to a load of 18.`,
        premiseHeld: true,
        witness,
      }
    : {
        branch: "thawed",
        story:
          `${found} With cap ${cap} they were still large enough to pay for moving the first ` +
          "jobs, so the premise failed. It takes a cap of at least the migration plus 2.",
        premiseHeld: false,
        witness,
      };
}

export const frozen: Rules = {
  about: {
    name: "frozen",
    summary: "Forces one plan, then spoils it with jobs too small to pay for any repair.",
    bound: "≈ 1.0536",
    against: "any scheduler with migration at most k − 2",
    section: "4.2",
    range: "m ≥ 3 and an even k ≥ 4",
    defaults: { machines: 3, cap: 8 },
    byHand: { machines: 3, cap: 4, migration: 2 },
    opponent: "cascade",
    capCounts: "jobs",
  },
  argument:
    "Only one plan for the first jobs is good enough, and it is the wrong start for the small jobs " +
    "that may follow. None of those brings the budget to move a job of size 6.",
  coversMoves: true,
  suggest({ machines = 3 }, migration) {
    const cap = Math.max(8, 2 * Math.ceil(migration / 2) + 2);
    return machines * cap <= MAX_GAME_SLOTS ? { cap } : {};
  },
  applies: ({ machines, cap }) => machines >= 3 && cap >= 4 && cap % 2 === 0,
  bound: () => (X + 6) / 18,
  maxSize: () => X,
  play,
};
