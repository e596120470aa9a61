// The cap counts classes, and all machines but the first are s = 2 times as fast. Unit jobs of mk
// classes take every slot. All further work is for min(k, m − 1) classes of the slow machine, in
// pieces too small to pay for moving a unit job. The best plan gives each a fast machine.
//
// Forces s · min(k, m − 1), less 2%, against any migration. Section 5.
import type { Board } from "../board.js";
import type { Rules, Shape, Strategy } from "../rules.js";

const SPEED = 2;

/** A high migration makes the pieces tiny, and the game must still end soon. */
const MOST_PIECES = 100_000;

/** The work that each chosen class gets. Beside it, the k unit jobs of a machine are 2%. */
function workPerClass({ cap }: Shape): number {
  return 50 * cap;
}

function chosenCount({ machines, cap }: Shape): number {
  return Math.min(cap, machines - 1);
}

/** The home of each class: a fast machine for each chosen one, and any free slot for the rest. */
function bestHomes({ machines, cap }: Shape, chosen: readonly number[]): number[] {
  const homes = new Array<number>(machines * cap).fill(-1);
  for (const [i, id] of chosen.entries()) homes[id] = i + 1;
  // Slot t is on machine t mod m, so slots 1 to `chosen.length` are the ones just taken.
  let slot = 0;
  return homes.map((home) => {
    if (home >= 0) return home;
    if (slot === 1) slot += chosen.length;
    return slot++ % machines;
  });
}

function* play(board: Board): Strategy {
  const { machines, cap } = board;
  for (let i = 1; i <= machines * cap; i++) yield { size: 1, jobClass: `c${i}` };
  const onSlow = board.jobs.filter(({ id }) => board.assignment[id] === 0);
  const chosen = onSlow.slice(0, chosenCount(board));
  const witness = bestHomes(
    board,
    chosen.map(({ id }) => id),
  );

  const size = Math.min(workPerClass(board), 0.5 / board.migration);
  const needed = Math.ceil(workPerClass(board) / size);
  const rounds = Math.min(needed, Math.floor(MOST_PIECES / chosen.length));
  for (let round = 0; round < rounds; round++) {
    for (const { id, jobClass } of chosen) {
      yield { size, jobClass };
      witness.push(witness[id]);
    }
  }
  const story =
    `Once every slot held a class, all further work was for ${chosen.length} of those on the ` +
    "slow machine. The best plan gives each of them a fast machine.";
  return rounds === needed
    ? { branch: "pinned", story, premiseHeld: true, witness }
    : {
        branch: "cut-short",
        story: `${story} Against this migration the pieces were too small to send them all.`,
        premiseHeld: false,
        witness,
      };
}

export const classesUniform: Rules = {
  about: {
    name: "classes-uniform",
    summary: "Fills every slot with a class, then sends work only to those on the slow machine.",
    bound: `s · min(k, m − 1), with s = ${SPEED}`,
    against: "any scheduler, whatever its migration",
    section: "5",
    range: "m ≥ 2",
    defaults: { machines: 4, cap: 3 },
    byHand: { machines: 3, cap: 2, migration: 0 },
    opponent: "class-greedy",
    capCounts: "classes",
  },
  argument:
    "The first jobs look alike and take every slot, so some classes must go to the slow machine. " +
    "Their later jobs can go nowhere else, and are too small to pay for a move.",
  coversMoves: true,
  applies: ({ machines }) => machines >= 2,
  bound: (shape) => SPEED * chosenCount(shape),
  maxSize: workPerClass,
  speeds: ({ machines }) => Array.from({ length: machines }, (_, i) => (i === 0 ? 1 : SPEED)),
  play,
};
