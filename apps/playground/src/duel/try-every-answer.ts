// The proof by exhaustion: plays a small game in every way there is, with no job ever moved.
import { type GameOptions, startGame } from "@evenkeel/adversary";
import type { Report } from "../work/report.js";

/** The answers that may be given in all, replays included. */
const BUDGET = 60_000;

/** The games that took one branch of the adversary's strategy. */
export interface Branch {
  readonly branch: string;
  readonly story: string;
  readonly premiseHeld: boolean;
  readonly games: number;
  readonly leastRatio: number;
}

/** Null if there are too many ways to play. */
export function tryEveryAnswer(
  { adversary, options }: { adversary: string; options: GameOptions },
  report: Report,
): Branch[] | null {
  report("Trying every way to play");
  const branches = new Map<string, Branch>();
  const openings: number[][] = [[]];
  let work = 0;
  for (let answers = openings.pop(); answers !== undefined; answers = openings.pop()) {
    const game = startGame(adversary, options);
    for (const machine of answers) game.answer(machine);
    while (game.result === null) {
      const [first, ...others] = game.allowed;
      for (const other of others) openings.push([...answers, other]);
      answers.push(first);
      game.answer(first);
    }
    work += answers.length;
    if (work > BUDGET) return null;
    const { branch, story, premiseHeld, ratio } = game.result;
    const known = branches.get(branch);
    const best = known && known.leastRatio <= ratio ? known : { story, leastRatio: ratio };
    branches.set(branch, { ...best, branch, premiseHeld, games: (known?.games ?? 0) + 1 });
  }
  return [...branches.values()];
}
