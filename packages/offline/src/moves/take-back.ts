// Makes a plan resemble the old one, without taking a load past the target.
import type { Change } from "./forced-moves.js";
import { makespanOf } from "../problem/problem.js";
import { RunningLoads } from "../problem/running-loads.js";

const MOST_PASSES = 8;
/** A job that wants to go back asks this many of the strangers there to swap. */
const ASKED = 32;

/** Takes back each move that the target can do without: alone, or by a swap with a stranger. */
export function takeBack(
  { problem, origins }: Change,
  homes: Int32Array,
  target: number,
): Int32Array {
  const { falling, machines, fewest, most } = problem;
  const running = new RunningLoads(problem, homes.slice());
  const { homes: now, loads, counts } = running;

  function goBack(job: number, strangers: number[]): boolean {
    const [from, to] = [now[job], origins[job]];
    if (counts[to] < most && counts[from] > fewest && loads[to] + falling[job] <= target) {
      running.move(job, to);
      return true;
    }
    const stride = Math.ceil(strangers.length / ASKED);
    for (let i = job % stride; i < strangers.length; i += stride) {
      const other = strangers[i];
      const shift = falling[job] - falling[other];
      if (now[other] !== to || loads[to] + shift > target || loads[from] - shift > target) continue;
      running.move(job, to);
      running.move(other, from);
      return true;
    }
    return false;
  }

  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    const strangers = Array.from({ length: machines }, (): number[] => []);
    for (let job = 0; job < now.length; job++) {
      if (now[job] !== origins[job]) strangers[now[job]].push(job);
    }
    changed = false;
    for (let job = 0; job < now.length; job++) {
      const origin = origins[job];
      if (origin >= 0 && now[job] !== origin && goBack(job, strangers[origin])) changed = true;
    }
  }
  return makespanOf(problem, now) <= target ? now : homes;
}
