import { duel as playDuel } from "@evenkeel/adversary";
import { MOST_LANES } from "../picture.js";
import { blame, named } from "../problem.js";
import { schedulers } from "../schedulers.js";
import type { State } from "../state.js";
import type { Report } from "../work/report.js";
import { type Outcome, outcomeOf } from "./outcome.js";
import { adversaryOf, readShape } from "./setup.js";

/** A whole game with an algorithm in the user's seat. Empty fields take the game's defaults. */
export function playAlgorithm(duel: State["duel"], report: Report): Outcome {
  const { name } = adversaryOf(duel);
  const algorithm = named("player", schedulers, duel.player);
  const shape = readShape(duel, MOST_LANES);
  report(`${algorithm.name} is playing`);
  return outcomeOf(blame("player", () => playDuel(name, algorithm.create, shape)));
}
