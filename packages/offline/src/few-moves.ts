import { loadsOf } from "@evenkeel/core/internal";
import { type Cost, costOf } from "./forced-moves.js";
import type { Problem, Solution } from "./problem.js";

export interface Change {
  readonly problem: Problem;
  readonly origins: Int32Array;
  readonly start: Int32Array;
  readonly budget: Cost;
}

export function fewMoves({ problem, origins, start, budget }: Change, tolerance: number): Solution {
  const { falling, machines, fewest, most } = problem;
  let homes = start;
  for (;;) {
    const loads = loadsOf(falling, homes, machines);
    const heavy = loads.indexOf(Math.max(...loads));
    if (loads[heavy] <= problem.bound.value * (1 + tolerance)) break;
    const counts = new Int32Array(machines);
    for (const home of homes) counts[home]++;
    let best = { gain: loads[heavy] * 1e-9, job: -1, to: -1, other: -1 };
    for (let job = 0; job < homes.length; job++) {
      if (homes[job] !== heavy) continue;
      const offer = (to: number, other: number, size: number): void => {
        const gain = Math.min(size, loads[heavy] - loads[to] - size) / (other < 0 ? 1 : 2);
        if (gain > best.gain) best = { gain, job, to, other };
      };
      for (let to = 0; to < machines; to++) {
        if (counts[to] < most && counts[heavy] > fewest) offer(to, -1, falling[job]);
      }
      homes.forEach((to, other) => offer(to, other, falling[job] - falling[other]));
    }
    if (best.job < 0) break;
    const next = homes.slice();
    next[best.job] = best.to;
    if (best.other >= 0) next[best.other] = heavy;
    const cost = costOf(problem, origins, next);
    if (cost.moves > budget.moves || cost.size > budget.size) break;
    homes = next;
  }
  return { homes, proved: false };
}
