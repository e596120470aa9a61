import type { Objective } from "@evenkeel/core";
import { checkChoice, invalidOption } from "@evenkeel/core/internal";
import type { Progress, Watcher } from "../search/incumbent.js";
import type { Effort } from "../search/search.js";

/** How to search. */
export interface Method {
  readonly effort: Effort;
  /** Whether the lighter machines matter too. */
  readonly level: boolean;
  /** Hears only of plans that keep the rules. */
  readonly watcher?: Watcher;
}

interface Options {
  readonly effort?: Effort;
  readonly objective?: Objective | null;
  readonly onProgress?: Watcher;
}

/** Once `onProgress` has returned false, the watcher does so too, and calls it no more. */
export function readMethod({ effort, objective, onProgress }: Options): Required<Method> {
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw invalidOption("onProgress", onProgress, "a function");
  }
  let listening = true;
  return {
    effort: checkChoice("effort", effort ?? "normal", ["fast", "normal", "high"]),
    level: objective !== "makespan",
    watcher: (progress: Progress): boolean => (listening &&= onProgress?.(progress) !== false),
  };
}
