// How a game ended, as plain data that can leave a worker.
import type { GameResult } from "@evenkeel/adversary";
import { record, type Trace } from "../trace.js";

export interface Outcome extends Omit<GameResult, "witness" | "answers"> {
  readonly trace: Trace;
  /** The machine of each job in the adversary's own plan. */
  readonly best: readonly number[];
  /** Whether that plan is proved optimal. If not, the true ratio may be higher still. */
  readonly proved: boolean;
}

export function outcomeOf({ witness, answers, ...result }: GameResult): Outcome {
  return {
    ...result,
    trace: record(answers.length, (job) => answers[job]),
    best: witness.assignment,
    proved: witness.optimal,
  };
}
