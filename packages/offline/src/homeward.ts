// Two ways to make a plan resemble the old one, neither of which takes a load past the target.
import type { Change } from "./forced-moves.js";
import { makespanOf } from "./problem.js";
import { Tally } from "./tally.js";

const MOST_PASSES = 8;
/** A job that wants to go back asks this many of the strangers there to swap. */
const ASKED = 32;

/** Renumbers the machines of a plan, the largest overlaps with the old machines first. */
export function align({ problem: { machines }, origins }: Change, homes: Int32Array): Int32Array {
  const overlaps = new Map<number, number>();
  for (let job = 0; job < homes.length; job++) {
    const pair = homes[job] * machines + origins[job];
    if (origins[job] >= 0) overlaps.set(pair, (overlaps.get(pair) ?? 0) + 1);
  }
  const numbers = new Int32Array(machines).fill(-1);
  const used = new Uint8Array(machines);
  for (const [pair] of [...overlaps].sort((a, b) => b[1] - a[1])) {
    const [machine, origin] = [Math.floor(pair / machines), pair % machines];
    if (numbers[machine] >= 0 || used[origin]) continue;
    numbers[machine] = origin;
    used[origin] = 1;
  }
  for (let machine = 0, free = -1; machine < machines; machine++) {
    if (numbers[machine] < 0) numbers[machine] = free = used.indexOf(0, free + 1);
  }
  return homes.map((machine) => numbers[machine]);
}

/** Takes back each move that the target can do without: alone, or by a swap with a stranger. */
export function pullBack(
  { problem, origins }: Change,
  homes: Int32Array,
  target: number,
): Int32Array {
  const { falling, machines, fewest, most } = problem;
  const tally = new Tally(problem, homes.slice());
  const { homes: now, loads, counts } = tally;

  function goBack(job: number, strangers: number[]): boolean {
    const [from, to] = [now[job], origins[job]];
    if (counts[to] < most && counts[from] > fewest && loads[to] + falling[job] <= target) {
      tally.move(job, to);
      return true;
    }
    const stride = Math.ceil(strangers.length / ASKED);
    for (let i = job % stride; i < strangers.length; i += stride) {
      const other = strangers[i];
      const shift = falling[job] - falling[other];
      if (now[other] !== to || loads[to] + shift > target || loads[from] - shift > target) continue;
      tally.move(job, to);
      tally.move(other, from);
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
