// How a game ended, as plain data that can leave a worker.
import type { GameResult } from "@evenkeel/adversary";
import { solveExactly } from "@evenkeel/offline";
import { record, type Trace } from "../trace.js";

export interface Outcome extends Omit<GameResult, "witness" | "answers"> {
  readonly trace: Trace;
  /** The machine of each job in the adversary's own plan. */
  readonly best: readonly number[];
  /** Whether that plan is proved optimal. If not, the true ratio may be higher still. */
  readonly proved: boolean;
}

/** A game by hand ends on the page's own thread, so the search for a proof must be short. */
const MOST_JOBS_TO_PROVE = 24;
const WORK_TO_PROVE = 100_000;

function isOptimum({
  sizes,
  classes,
  settings,
  optimum,
}: Pick<Outcome, "sizes" | "classes" | "settings" | "optimum">): boolean {
  if (classes !== undefined || sizes.length > MOST_JOBS_TO_PROVE) return false;
  const { machines, cap } = settings;
  const best = solveExactly(sizes, { machines, cap, maxWork: WORK_TO_PROVE });
  return best.optimal && best.makespan >= optimum;
}

export function outcomeOf({ witness, answers, ...result }: GameResult): Outcome {
  return {
    ...result,
    trace: record(answers.length, (job) => answers[job]),
    best: witness.assignment,
    proved: witness.optimal || isOptimum(result),
  };
}
