// Four jobs on two machines of two slots. After a large job and a tiny one comes a job of 1/φ times
// the large one, the size at which both of its places are equally bad.
//
// Forces φ, less 0.1%, from any scheduler that never moves a job. Section 2.3.
import type { Board } from "../board.js";
import { type Ending, repeat, type Rules, type Strategy } from "../rules.js";

const PHI = 1.618033988749895;
const LARGE = 1000;
const HUGE = 10_000;

function* play(board: Board): Strategy {
  const { assignment } = board;
  const ending = (branch: string, story: string, witness: number[]): Ending => ({
    branch,
    story,
    premiseHeld: true,
    witness,
  });
  yield { size: LARGE };
  yield { size: 1 };
  if (assignment[0] === assignment[1]) {
    yield* repeat(2, HUGE);
    return ending(
      "together",
      "The first two jobs filled one machine, so two huge jobs followed for the other.",
      [0, 1, 0, 1],
    );
  }
  yield { size: LARGE / PHI };
  if (assignment[0] === assignment[2]) {
    yield { size: 1 };
    return ending(
      "with-large",
      "The third job joined the large one, so the last was tiny, and they need not have shared.",
      [0, 0, 1, 1],
    );
  }
  yield { size: LARGE * PHI };
  return ending(
    "with-tiny",
    "The third job avoided the large one, so the last was the largest of all. " +
      "The best plan pairs it with the tiny job.",
    [0, 1, 0, 1],
  );
}

export const golden: Rules = {
  about: {
    name: "golden",
    summary: "Sends four jobs, the third of a size that is wrong on either machine.",
    bound: "φ ≈ 1.618",
    against: "any scheduler that never moves a job",
    section: "2.3",
    range: "m = k = 2",
    defaults: { machines: 2, cap: 2 },
    byHand: { machines: 2, cap: 2, migration: 0 },
    opponent: "golden",
    capCounts: "jobs",
  },
  argument:
    "Putting the first two jobs together leaves one machine for two huge jobs. Otherwise the third " +
    "job either joins the large one, which costs φ at once, or leaves the only free slot beside " +
    "the large one, where a still larger job costs φ too.",
  coversMoves: false,
  applies: ({ machines, cap }) => machines === 2 && cap === 2,
  bound: () => PHI,
  maxSize: () => HUGE,
  play,
};
