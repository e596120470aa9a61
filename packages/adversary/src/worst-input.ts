// Searches for the input on which a scheduler does worst, and holds it to its promises on the way.
//
// Every prefix of an input is an input too, so each is judged. A plan for a prefix is looked for
// only when the lower bound leaves room for a new record or a broken promise.
import { EvenkeelError, lowerBound, type Plan } from "@evenkeel/core";
import {
  checkFits,
  checkMachines,
  checkOptions,
  checkWhole,
  plural,
} from "@evenkeel/core/internal";
import { solveExactly } from "@evenkeel/offline";
import { Board } from "./board.js";
import { climb, type Scored } from "./climb.js";
import {
  ask,
  budgetOf,
  checkAgreement,
  checkMigration,
  migrationSetting,
  newPlayer,
  type Player,
  type PlayerSettings,
  promisedRatio,
  SLACK,
} from "./player.js";
import { shrink } from "./shrink.js";
import { type Evidence, ratioOf, witnessPlan } from "./witness.js";

/** Where and how long `findWorstInput` looks. */
export interface WorstInputOptions {
  readonly machines: number;
  /** The most jobs on one machine. */
  readonly cap?: number | null;
  /** The longest input. By default m × k, or m × max(3, m) with no cap, and at most 24. */
  readonly jobs?: number;
  /** Sizes are whole numbers from 0 to this, by default 1,000,000. */
  readonly maxSize?: number;
  /** A budget, as in `duel`. */
  readonly migration?: number;
  /** How many inputs to try, by default 5,000. Shrinking may take as many again, up to 2,000. */
  readonly tries?: number;
  /** The same seed gives the same result. By default 1. */
  readonly seed?: number;
}

/** The worst input found. If a rule was broken on it, `makespan` leaves out the illegal answer. */
export interface WorstInput extends Evidence {
  /** A scheduler made with these, and given `sizes`, does the same again. */
  readonly settings: PlayerSettings;
  /** `makespan / optimum`. The true worst case is at least this. */
  readonly ratio: number;
  /** The ratio that the player promised for these jobs, or null if it promised none. */
  readonly promised: number | null;
  /** Whether this input breaks that promise, the migration budget, the cap or the interface. */
  readonly violated: boolean;
  /** The violation in words, or null. */
  readonly violation: string | null;
}

/** The most jobs in an input of `findWorstInput`, and the most machines. */
const MAX_SEARCH_JOBS = 500;

const DEFAULT_JOBS = 24;
const SHRINK_TRIES = 2000;

/** Shrinking may give up this share of the ratio for a simpler input. */
const SHRINK_LOSS = 0.001;

/** Enough to prove the optimum of a dozen jobs. Past that, a good plan serves as the witness. */
const WORK_PER_PLAN = 20_000;

/** Lifts any broken promise above any kept one: no ratio is more than the number of machines. */
const BROKEN_PROMISE = 2 * MAX_SEARCH_JOBS;

/** An input, and the prefix of it that is worst for the player. */
interface Trial extends Scored {
  readonly length: number;
  readonly makespan: number;
  readonly promised: number | null;
  readonly violation: string | null;
}

function bestPlan(sizes: readonly number[], { machines, cap }: PlayerSettings): Plan<number> {
  return solveExactly(sizes, { machines, cap, maxWork: WORK_PER_PLAN });
}

/** Each prefix on which the makespan rose or the promise changed, or the one that broke a rule. */
function playOut(player: Player, board: Board, sizes: readonly number[]): Trial[] {
  const prefixes: Trial[] = [];
  let length = 0;
  const now = (): Trial => {
    const promised = promisedRatio(player);
    return { sizes, score: 0, length, makespan: board.makespan, promised, violation: null };
  };
  try {
    for (const size of sizes) {
      const job = { id: length++, size };
      const { machine, moves } = ask(player, job);
      board.place(job, machine, moves);
      // The optimum never falls, so a prefix that changes neither is no worse than the last.
      const [last, next] = [prefixes.at(-1), now()];
      if (last === undefined || next.makespan > last.makespan || next.promised !== last.promised) {
        prefixes.push(next);
      }
    }
    checkAgreement(player, board.assignment);
  } catch (error) {
    if (!(error instanceof EvenkeelError && error.code === "RULE_BROKEN")) throw error;
    return [{ ...now(), score: Infinity, violation: error.message }];
  }
  return prefixes;
}

/** The trial as it stands if `optimum` is the optimum of its prefix. */
function scored(trial: Trial, optimum: number): Trial {
  const { makespan, promised } = trial;
  const ratio = ratioOf(makespan, optimum);
  if (promised === null || ratio <= promised * SLACK) return { ...trial, score: ratio };
  const violation =
    `the makespan is ${makespan} where ${optimum} is possible, a ratio of ${ratio}, ` +
    `but the player promises ${promised}`;
  return { ...trial, score: BROKEN_PROMISE + ratio, violation };
}

function worstPrefix(prefixes: Trial[], settings: PlayerSettings, needed: number): Trial {
  let worst = prefixes[0];
  for (const trial of prefixes.reverse()) {
    const sizes = trial.sizes.slice(0, trial.length);
    const hopeless = (bound: number): boolean =>
      scored(trial, bound).score < Math.max(needed, worst.score);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    if (hopeless(Math.max(total / settings.machines, ...sizes))) continue;
    if (hopeless(lowerBound(sizes, settings).value)) continue;
    const judged = scored(trial, bestPlan(sizes, settings).makespan);
    if (judged.score >= worst.score) worst = judged;
  }
  return worst;
}

function checkSearchSize(count: number, noun: string): number {
  if (count <= MAX_SEARCH_JOBS) return count;
  throw new EvenkeelError(
    "LIMIT_EXCEEDED",
    `${plural(count, noun)} are too many for a search; use at most ${MAX_SEARCH_JOBS}`,
  );
}

function readSettings(options: WorstInputOptions): PlayerSettings {
  checkOptions(options);
  const { migration } = options;
  const cap = options.cap ?? Infinity;
  if (migration !== undefined) checkMigration("migration", migration);
  return Object.freeze({
    machines: checkSearchSize(checkMachines(options.machines), "machine"),
    cap: cap === Infinity ? null : checkWhole("a scheduler's cap", cap, 1),
    maxSize: checkWhole("maxSize", options.maxSize ?? 1_000_000, 1),
    ...migrationSetting(migration),
  });
}

/**
 * Looks for the input with the highest ratio, on equal machines with a cap on jobs, and shrinks it.
 * `createPlayer` makes a fresh scheduler for each try. An input that breaks a promise or a rule
 * comes before any other, and is a result, not an error. Finding none proves nothing.
 */
export function findWorstInput(
  createPlayer: (settings: PlayerSettings) => Player,
  options: WorstInputOptions,
): WorstInput {
  const settings = readSettings(options);
  const { machines, cap, maxSize } = settings;
  const usual = Math.min(machines * (cap ?? Math.max(3, machines)), DEFAULT_JOBS);
  const jobs = checkSearchSize(checkWhole("jobs", options.jobs ?? usual, 1), "job");
  const tries = checkWhole("tries", options.tries ?? 5000, 1);
  const seed = checkWhole("seed", options.seed ?? 1, 0);
  checkFits(jobs, machines, cap);

  function judge(sizes: readonly number[], needed: number): Trial {
    const player = newPlayer(createPlayer, settings);
    const board = new Board(machines, cap, budgetOf(player, options.migration));
    const prefixes = playOut(player, board, sizes);
    return prefixes[0].violation === null ? worstPrefix(prefixes, settings, needed) : prefixes[0];
  }

  let worst = climb(judge, { jobs, maxSize, tries, seed });
  const lift = worst.violation === null ? 0 : BROKEN_PROMISE;
  const needed = lift + (worst.score - lift) * (1 - SHRINK_LOSS);
  function keeps(sizes: readonly number[]): boolean {
    const trial = sizes.every((size) => size <= maxSize) ? judge(sizes, needed) : null;
    if (trial === null || trial.score < needed) return false;
    worst = trial;
    return true;
  }
  shrink(worst.sizes.slice(0, worst.length), keeps, Math.min(tries, SHRINK_TRIES));

  const { makespan, promised, violation } = worst;
  const sizes = worst.sizes.slice(0, worst.length);
  const { assignment } = bestPlan(sizes, settings);
  const witness = witnessPlan({ machines, cap, sizes, assignment });
  const optimum = witness.makespan;
  const ratio = ratioOf(makespan, optimum);
  const violated = violation !== null;
  return { settings, sizes, makespan, witness, optimum, ratio, promised, violated, violation };
}
