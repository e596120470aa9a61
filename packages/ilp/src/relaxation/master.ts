// A program that gains columns between one solution and the next: make the cost small, where each
// row's total is at least its demand and no value is below 0.
import type { GaveUp } from "../program.js";
import type { Budget } from "./budget.js";

/** A column, by the amount that it adds to each of some rows. */
export interface Entries {
  readonly cost: number;
  /** A row may come more than once. */
  readonly rows: readonly number[];
  readonly amounts: readonly number[];
}

export interface Prices {
  readonly status: "solved";
  readonly objective: number;
  /** What one more of each row's demand would cost. */
  readonly prices: ArrayLike<number>;
}

/** Nothing that it says is trusted: proofs and plans are both checked afterwards. */
export interface Master {
  add(column: Entries): void;
  solve(budget: Budget): Prices | GaveUp;
  /** The value of each column in the last solution, in the order in which they were added. */
  values(budget: Budget): number[];
}

/** Any row's demand can also be met outright, at `penalty` for each unit. */
export type MakeMaster = (demands: readonly number[], penalty: number) => Master;
