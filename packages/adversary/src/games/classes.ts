// The cap counts classes. First come m unit jobs of one class. Kept on one machine, they cost m
// times the optimum. Spread out, they take a slot too many, and tiny jobs of mk − 1 new classes
// then fit the machines but not the player's plan.
//
// Forces m, or failure, against any migration. Section 5.
import type { Board } from "../board.js";
import type { Rules, Strategy } from "../rules.js";

function* play(board: Board): Strategy {
  const { machines, cap, assignment } = board;
  for (let i = 0; i < machines; i++) yield { size: 1, jobClass: "c1" };
  if (assignment.every((machine) => machine === assignment[0])) {
    return {
      branch: "together",
      story:
        `All ${machines} jobs of the first class went to one machine, and the game stopped. ` +
        "The best plan has one on each machine.",
      premiseHeld: true,
      witness: board.jobs.map(({ id }) => id),
    };
  }

  // No such job can pay for moving a unit job, and moving other tiny jobs frees no slot.
  const size = Math.min(0.01, 0.5 / board.migration);
  const free = board.usedSlots.reduce((sum, used) => sum + cap - used, 0);
  const witness = new Array<number>(machines).fill(0);
  for (let i = 1; i <= free + 1; i++) witness.push(machines - 1 - Math.floor((i - 1) / cap));
  for (let i = 1; i <= free; i++) yield { size, jobClass: `c${i + 1}` };
  return {
    branch: "spread",
    story:
      "The first class took slots on more than one machine, so tiny jobs of new classes followed " +
      "until one had nowhere to go. With the first class on one machine, all of them fit.",
    premiseHeld: true,
    witness,
    unplaced: { size, jobClass: `c${free + 2}` },
  };
}

export const classes: Rules = {
  about: {
    name: "classes",
    summary: "Sends jobs of one class, and if they are spread, new classes until one has no slot.",
    bound: "m",
    against: "any scheduler, whatever its migration",
    section: "5",
    range: "m ≥ 2",
    defaults: { machines: 4, cap: 3 },
    byHand: { machines: 3, cap: 2, migration: 0 },
    opponent: "class-greedy",
    capCounts: "classes",
  },
  argument:
    "Every slot may yet be needed by a class of its own, whose jobs are too small to pay for a " +
    "move. So a class must stay on one machine, even when it turns out to be the only one.",
  coversMoves: true,
  applies: ({ machines }) => machines >= 2,
  bound: ({ machines }) => machines,
  maxSize: () => 1,
  play,
};
