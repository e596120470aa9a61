import type { Accessors, MachineOptions, Plan } from "@evenkeel/core";
import { branchAndBound } from "./branch-and-bound.js";
import { greedy } from "./greedy.js";
import { planOf, readProblem } from "./problem.js";

export interface ExactOptions<Item> extends MachineOptions, Accessors<Item> {
  readonly maxWork?: number;
}

export function solveExactly<Item>(items: Iterable<Item>, options: ExactOptions<Item>): Plan<Item> {
  const { jobs, problem } = readProblem(items, options);
  return planOf(jobs, problem, branchAndBound(problem, greedy(problem), options.maxWork ?? 1e8));
}
