// Hill climbing over lists of sizes, from a new start whenever it stalls.
import { seededRandom } from "@evenkeel/core/internal";
import { mutate, randomInput, type Space } from "./mutate.js";

export interface Scored {
  readonly sizes: readonly number[];
  /** Higher is worse for the player. `Infinity` ends the search. */
  readonly score: number;
}

/** Scores an input. If the score cannot reach `needed`, any score below that will do. */
export type Score<T extends Scored> = (sizes: readonly number[], needed: number) => T;

export interface ClimbOptions extends Space {
  readonly seed: number;
  readonly tries: number;
}

/** A climb has stalled after this many tries without a gain of `REAL_GAIN`. */
const PATIENCE = 150;
const REAL_GAIN = 1.002;

/** The share of the tries that goes to refining the best input of all. */
const LAST_STRETCH = 0.2;

/** The highest-scoring of `tries` inputs. */
export function climb<T extends Scored>(score: Score<T>, options: ClimbOptions): T {
  const random = seededRandom(options.seed);
  let current = score(randomInput(random, options), 0);
  let best = current;
  let mark = current.score;
  let stalled = 0;
  for (let tried = 1; tried < options.tries && best.score < Infinity; tried++) {
    const refining = tried >= options.tries * (1 - LAST_STRETCH);
    if (refining && current.score < best.score) current = best;
    const restart = !refining && ++stalled > PATIENCE;
    const next = restart
      ? score(randomInput(random, options), 0)
      : score(mutate(current.sizes, random, options), current.score);
    // Equal scores are taken too, which is how a climb crosses a plateau.
    if (restart || next.score >= current.score) current = next;
    if (restart || current.score > mark * REAL_GAIN) {
      mark = current.score;
      stalled = 0;
    }
    if (current.score > best.score) best = current;
  }
  return best;
}
