import type { Change } from "./forced-moves.js";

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
