import type { Accessors, MachineOptions, Plan } from "@evenkeel/core";
import { checkChoice } from "@evenkeel/core/internal";
import { branchAndBound } from "./branch-and-bound.js";
import { greedy } from "./greedy.js";
import { planOf, readProblem } from "./problem.js";

export type Effort = "fast" | "normal" | "high";
export interface Progress {
  readonly makespan: number;
  readonly lowerBound: number;
  readonly done: number;
}
export interface BalanceOptions<Item> extends MachineOptions, Accessors<Item> {
  readonly effort?: Effort;
  readonly onProgress?: (progress: Progress) => unknown;
}

export function balance<Item>(items: Iterable<Item>, options: BalanceOptions<Item>): Plan<Item> {
  const { jobs, problem } = readProblem(items, options);
  checkChoice("effort", options.effort ?? "normal", ["fast", "normal", "high"]);
  const work = jobs.sizes.length <= 16 ? Infinity : 1e5;
  return planOf(jobs, problem, branchAndBound(problem, greedy(problem), work));
}
