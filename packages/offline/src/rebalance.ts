// A new plan close to an old one.
//
// The old assignment is the starting point, weighed with the new sizes. Jobs that are new or forced
// off their machine are placed largest first. If the makespan is then above the target, `fewMoves`
// brings it down. The target depends on the jobs and options alone, and is always reached unless a
// budget forbids it, so a second call finds nothing to do.
import {
  type Accessors,
  type Cap,
  EvenkeelError,
  type Move,
  type Placement,
  type Plan,
} from "@evenkeel/core";
import {
  checkNonNegative,
  checkOptions,
  checkWhole,
  largestOf,
  loadsOf,
  plural,
} from "@evenkeel/core/internal";
import { fewMoves } from "./moves/few-moves.js";
import { type Cost, costOf, EVICTED, liftForced, NEW } from "./moves/forced-moves.js";
import { placeGreedily } from "./search/greedy.js";
import { checkPrevious, NONE, oldMachines, renumber } from "./moves/previous.js";
import { planOf, readProblem } from "./problem/problem.js";

/** What has changed since the previous plan, and how much may move. */
export interface RebalanceOptions<Item> extends Accessors<Item> {
  /**
   * A count: the highest-numbered machines are removed, or new ones appended. Or a list with an
   * entry for each machine from now on: its number in the previous plan, or null if it is new.
   */
  readonly machines?: number | readonly (number | null)[];
  /** Absent keeps the previous cap, and null drops it. */
  readonly cap?: Cap | null;
  /** The most jobs that may change machine, forced moves included. Placing a new job is free. */
  readonly maxMoves?: number;
  /** The most that the new sizes of those jobs may add up to. */
  readonly maxMovedSize?: number;
  /** How far above the lower bound the makespan may stay. The default is 0.02, which is 2%. */
  readonly tolerance?: number;
}

/** A plan, and the way to it from the previous one. */
export interface RebalancedPlan<Item> extends Plan<Item> {
  /** Largest job first. `from` is in the old numbering of machines, and `to` in the new. */
  readonly moves: Move[];
  /** The sum of the new sizes of the moved jobs. */
  readonly movedSize: number;
  /** How many moves no plan could avoid, because of removed machines or the cap. */
  readonly forcedMoves: number;
  /** The old assignment's makespan under the new sizes, without new or deleted jobs. */
  readonly makespanBefore: number;
}

function readBudget<Item>({ maxMoves, maxMovedSize }: RebalanceOptions<Item>): Cost {
  const moves = maxMoves ?? Infinity;
  const size = maxMovedSize ?? Infinity;
  return {
    moves: moves === Infinity ? moves : checkWhole("maxMoves", moves, 0),
    size: size === Infinity ? size : checkNonNegative("maxMovedSize", size),
  };
}

function checkForced(forced: Cost, budget: Cost): void {
  const cause = `removed machines or the cap force ${plural(forced.moves, "move")}`;
  if (forced.moves > budget.moves) {
    throw new EvenkeelError(
      "BUDGET_TOO_SMALL",
      `${cause}, but the limit is ${budget.moves}; allow at least ${forced.moves}`,
    );
  }
  if (forced.size > budget.size) {
    throw new EvenkeelError(
      "BUDGET_TOO_SMALL",
      `${cause}, but the size moved is limited to ${budget.size}; allow at least ${forced.size}`,
    );
  }
}

/**
 * Brings a plan up to date with few moves. Jobs are matched by id: those that `previous` lacks are
 * new, and those that `items` lacks are dropped. The makespan ends within `tolerance` of the lower
 * bound (or of what `balance` finds, where that is further off), or as near as the budget allows.
 */
export function rebalance<Item>(
  previous: Placement,
  items: Iterable<Item>,
  options: RebalanceOptions<Item> = {},
): RebalancedPlan<Item> {
  checkPrevious(previous);
  checkOptions(options);
  const budget = readBudget(options);
  const tolerance = checkNonNegative("tolerance", options.tolerance ?? 0.02);
  const { machines, kept } = renumber(previous.machines, options.machines);
  const { size, id, cap = previous.cap } = options;
  const { jobs, problem } = readProblem(items, { machines, cap, size, id });
  const { falling, order } = problem;

  const byPosition = oldMachines(previous, jobs.ids, order.length);
  const before = order.map((position) => byPosition[position]);
  const origins = before.map((old) =>
    old === NONE ? NEW : kept[old] === NONE ? EVICTED : kept[old],
  );
  const start = placeGreedily(problem, liftForced(problem, origins));
  const forced = costOf(problem, origins, start);
  checkForced(forced, budget);
  const { homes, bound } = fewMoves({ problem, origins, start, forced }, tolerance, budget);

  const moves: Move[] = [];
  for (let job = 0; job < order.length; job++) {
    const to = homes[job];
    if (origins[job] === NEW || origins[job] === to) continue;
    moves.push({ id: jobs.ids?.[order[job]] ?? order[job], from: before[job], to });
  }
  const surviving = falling.filter((_, job) => before[job] !== NONE);
  const homesBefore = before.filter((old) => old !== NONE);
  return Object.assign(planOf(jobs, { ...problem, bound }, { homes, proved: false }), {
    moves,
    movedSize: costOf(problem, origins, homes).size,
    forcedMoves: forced.moves,
    makespanBefore: largestOf(loadsOf(surviving, homesBefore, previous.machines)),
  });
}
