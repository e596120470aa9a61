// Splits known jobs so that the heaviest machine is as light as the effort allows.
import type { Accessors, MachineOptions, Plan } from "@evenkeel/core";
import { checkChoice, checkOptions, invalidOption } from "@evenkeel/core/internal";
import type { Progress } from "./search/incumbent.js";
import { planOf, readProblem } from "./problem/problem.js";
import { allowanceFor, type Effort, search } from "./search/search.js";

/** The machines, how to read the jobs, and how long to search. */
export interface BalanceOptions<Item> extends MachineOptions, Accessors<Item> {
  /** The default is "normal". */
  readonly effort?: Effort;
  /**
   * Called now and then during the search, and last with `done` at 1. Returning `false` stops the
   * search, keeps the best plan so far, and ends the calls.
   */
  readonly onProgress?: (progress: Progress) => unknown;
}

/**
 * Spreads jobs over machines, keeping the cap. Jobs are numbers, or any items with a size. With
 * at least as many jobs as machines, none stays empty. Up to 16 jobs the plan is proved optimal,
 * unless the effort is "fast". Jobs with ids get the same plan in whatever order they come.
 */
export function balance<Item>(items: Iterable<Item>, options: BalanceOptions<Item>): Plan<Item> {
  checkOptions(options);
  const effort = checkChoice("effort", options.effort ?? "normal", ["fast", "normal", "high"]);
  const { onProgress } = options;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw invalidOption("onProgress", onProgress, "a function");
  }
  const { jobs, problem } = readProblem(items, options);
  let listening = true;
  const report = (progress: Progress): boolean => (listening &&= onProgress?.(progress) !== false);
  const plan = planOf(jobs, problem, search(problem, allowanceFor(problem, effort), report));
  report({ makespan: plan.makespan, lowerBound: plan.lowerBound, done: 1 });
  return plan;
}
