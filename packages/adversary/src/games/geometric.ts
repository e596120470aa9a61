// Sizes grow a hundredfold from job to job, and start again from 1 each time the first machine
// takes one. That machine so gets the largest job of every round, and with it 99% of all the work.
// A player that keeps job counts close cannot put that moment off for long, so no job grows large
// against the total, and a good plan shares the work evenly.
//
// Forces a ratio that tends to 0.99 m as k grows, from any scheduler whose job counts stay close
// and that never moves a job. Section 2.1 gets as near to m as one likes with a larger factor,
// but here the factor is fixed, so that the sizes of a long round fit a double.
import { largestOf } from "@evenkeel/core/internal";
import type { Board } from "../board.js";
import type { Rules, Strategy } from "../rules.js";

const MOST_MACHINES = 64;

/** Counts within t of each other end a round within 2mt jobs. Past 150, doubles overflow. */
function longestRound(machines: number): number {
  return Math.min(8 * machines, 150);
}

/** 100^step. Parsing rounds alike in every engine, which `**` need not. */
function sizeAt(step: number): number {
  return Number(`1e${2 * step}`);
}

function* play(board: Board): Strategy {
  const { machines, cap } = board;
  const longest = longestRound(machines);
  let widest = 0;
  let step = 0;
  // Once every slot is taken the first machine is full too, so this ends whatever the player moves.
  while (board.usedSlots[0] < cap) {
    if (step === longest) {
      return {
        branch: "broken-off",
        story:
          `The player kept ${longest} growing jobs in a row off the first machine, which no ` +
          "scheduler with close job counts does. The premise failed, and the game stopped there.",
        premiseHeld: false,
      };
    }
    yield { size: sizeAt(step) };
    step = board.assignment.at(-1) === 0 ? 0 : step + 1;
    const counts = board.usedSlots;
    widest = Math.max(widest, largestOf(counts) - Math.min(...counts));
  }
  const sizes = board.jobs.map((job) => job.size);
  const share = sizes.reduce((sum, size) => sum + size) / machines;
  const played =
    `Rounds of growing jobs went on until the first machine held ${cap}, ` +
    `and job counts differed by up to ${widest}.`;
  // How close the counts must stay depends on the cap. This is what the proof needs them for.
  return largestOf(sizes) <= share
    ? {
        branch: "short-rounds",
        story: `${played} The rounds stayed short, so no job is more than a machine's fair share.`,
        premiseHeld: true,
      }
    : {
        branch: "long-rounds",
        story:
          `${played} For this cap that let a round run too long: one job is more than a ` +
          "machine's fair share, so the premise failed.",
        premiseHeld: false,
      };
}

export const geometric: Rules = {
  about: {
    name: "geometric",
    summary: "Sends ever larger jobs, and starts small again whenever the first machine takes one.",
    bound: "0.99 m, as k grows",
    against: "schedulers that keep job counts close and never move a job",
    section: "2.1",
    range: `2 ≤ m ≤ ${MOST_MACHINES} and k ≥ 2`,
    defaults: { machines: 3, cap: 200 },
    byHand: { machines: 2, cap: 6, migration: 0 },
    opponent: "round-robin",
    capCounts: "jobs",
  },
  argument:
    "Whenever the first machine takes a job, that job outweighs the rest of its round, so the " +
    "machine ends with nearly all the work. The only way out is to pass it over for so long that " +
    "a few jobs dwarf the rest, and close job counts rule that out when the cap is large.",
  coversMoves: false,
  applies: ({ machines, cap }) => machines >= 2 && machines <= MOST_MACHINES && cap >= 2,
  bound: ({ machines }) => (99 * machines) / 100,
  maxSize: ({ machines }) => sizeAt(longestRound(machines) - 1),
  play,
};
