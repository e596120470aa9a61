// The best plan that a search under rules has found.
//
// Running sums drift, so a plan is kept only by its exact figures: drift can cost time, but it
// never lets a broken rule through.
import { atPlace, largestOf, loadsOf, loadsOfPlan, withRounding } from "@evenkeel/core/internal";
import type { Model } from "@evenkeel/core/internal";
import { compare, type Goal } from "./goal.js";
import { HARD, type Occupancy, SOFT } from "./occupancy.js";
import type { Bill, Origins } from "./origins.js";

export const FREE: Bill = { moves: 0, cost: 0 };
export const UNLIMITED: Bill = { moves: Infinity, cost: Infinity };

/** What a plan is judged by. */
export interface Terms {
  readonly goal: Goal;
  readonly origins?: Origins;
  /** Passing it is a hard fault. */
  readonly budget?: Bill;
}

/** A whole plan with its exact figures. */
export interface Rated {
  /** The machine of each unit. */
  readonly homes: Int32Array;
  readonly loads: Float64Array;
  readonly makespan: number;
  readonly bill: Bill;
  /** The faults against hard rules, and against soft ones. */
  readonly hard: number;
  readonly soft: number;
}

/** The machine of each job. */
export function assignmentOf({ units }: Model, homes: Int32Array): Int32Array {
  const assignment = new Int32Array(units.jobs.length);
  for (let unit = 0; unit < units.count; unit++) {
    for (let at = units.starts[unit]; at < units.starts[unit + 1]; at++) {
      assignment[units.jobs[at]] = homes[unit];
    }
  }
  return assignment;
}

export function rate({ model, table, homes, faults }: Occupancy, origins?: Origins): Rated {
  const assignment = assignmentOf(model, homes);
  const loads = Float64Array.from(loadsOfPlan({ ...model.instance, assignment }));
  const makespan = largestOf(loads);
  const overfull = (row: number): boolean => {
    const { weights = [], most } = model.rows[row];
    const amounts = loadsOf(weights, assignment, model.machines);
    return amounts.some((amount, machine) => amount > withRounding(atPlace(most, machine)));
  };
  const hard = faults[HARD] || +(makespan > model.ceiling || table.inexact.some(overfull));
  const bill = origins?.bill(assignment) ?? FREE;
  return { homes: homes.slice(), loads, makespan, bill, hard, soft: faults[SOFT] };
}

export function isWithin(bill: Bill, budget: Bill = UNLIMITED): boolean {
  return bill.moves <= budget.moves && bill.cost <= budget.cost;
}

export class Best {
  readonly terms: Terms;
  plan: Rated;
  /** The hard faults, the soft ones, and then the goal's score. */
  score: number[];

  constructor(terms: Terms, first: Rated) {
    this.terms = terms;
    this.plan = first;
    this.score = this.scoreOf(first);
  }

  /** Whether the plan keeps the hard rules and the budget. */
  get isValid(): boolean {
    return this.score[0] === 0;
  }

  /** Keeps the plan if it is better, and says so. */
  offer(plan: Rated): boolean {
    const score = this.scoreOf(plan);
    if (compare(score, this.score) >= 0) return false;
    this.plan = plan;
    this.score = score;
    return true;
  }

  /** As `offer`, but a tie goes to the new plan. */
  prefer(plan: Rated): void {
    if (!this.offer(plan) && compare(this.scoreOf(plan), this.score) === 0) this.plan = plan;
  }

  /** As `offer`, but spares the exact sums where the running ones show no hope. */
  consider(state: Occupancy, bill: Bill = FREE): boolean {
    const { goal, budget, origins } = this.terms;
    const nearly = { moves: bill.moves, cost: bill.cost * (1 - 1e-12) };
    const faults = [state.faults[HARD] + +!isWithin(nearly, budget), state.faults[SOFT]];
    const order = compare(faults, this.score);
    if (order > 0) return false;
    if (order === 0) {
      const loads = state.totals.map((_, machine) => state.load(machine) * (1 - 1e-13));
      if (compare(goal.score(loads, nearly, true), this.score.slice(2)) >= 0) return false;
    }
    return this.offer(rate(state, origins));
  }

  private scoreOf({ loads, bill, hard, soft }: Rated): number[] {
    const { goal, budget } = this.terms;
    return [hard + +!isWithin(bill, budget), soft].concat(goal.score(loads, bill, true));
  }
}
