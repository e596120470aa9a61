// The search behind `balance` under rules: which method runs when, and for how long.
//
// A greedy plan and a descent give the start. Few units go straight to branch and bound. For more,
// rounds of annealing follow, each longer than the last, until nothing worth having is left to gain.
import type { Bound } from "@evenkeel/core";
import type { Model } from "@evenkeel/core/internal";
import type { Watcher } from "../search/incumbent.js";
import type { Effort } from "../search/search.js";
import { Annealer } from "./annealer.js";
import { Best, rate, type Rated } from "../state/best.js";
import { construct } from "./construct.js";
import { cool } from "./cool.js";
import { descend } from "./descend.js";
import { enumerate } from "./enumerate.js";
import { LEVEL, MAKESPAN } from "../state/goal.js";
import { mend } from "./mend.js";
import { Meter } from "../state/meter.js";
import { Occupancy } from "../state/occupancy.js";

export interface Outcome {
  /** It breaks a hard rule if the search found nothing better. */
  readonly plan: Rated;
  /** Whether no plan has fewer faults, nor as few and a lower makespan. */
  readonly proved: boolean;
}

/** Up to this many units, branch and bound comes first, and nearly always finishes. */
export const FEW_UNITS: number = 12;
/** Up to this many, it is worth a try. */
const SOME_UNITS = 40;
export const WORK_TO_ENUMERATE: number = 3e8;

/** `rounds` and `perUnit` are steps of work. A gap of `precision` counts as nothing. */
const EFFORTS = {
  fast: { precision: 1e-3, rounds: 0, perUnit: 0, proof: 1e6 },
  normal: { precision: 2e-5, rounds: 1e8, perUnit: 1.5e4, proof: 2e7 },
  high: { precision: 1e-9, rounds: 6e8, perUnit: 9e4, proof: 3e8 },
};

/** The work that rounds of annealing may take. */
export function workFor(units: number, effort: Effort): number {
  const { rounds, perUnit } = EFFORTS[effort];
  return rounds * Math.min(1, units / 100) ** 1.5 + Math.min(perUnit * units, 3 * rounds);
}

const ROUNDS = [
  { depth: Infinity, loose: false },
  { depth: Infinity, loose: true },
  { depth: 1, loose: false },
  { depth: 2, loose: true },
];

export function searchUnderRules(
  model: Model,
  bound: Bound,
  effort: Effort,
  watcher?: Watcher,
): Outcome {
  const { count } = model.units;
  const { precision, proof } = EFFORTS[effort];
  const state = new Occupancy(model);
  construct(state);
  const best = new Best({ goal: LEVEL }, rate(state));
  const descent = 2e5 + 1500 * count;
  let limit = workFor(count, effort);
  // A search that stopped before it had a plan would have nothing to keep.
  const meter = new Meter((work) => {
    const done = work / Math.max(limit + 2 * descent + proof, work + 1);
    return (
      !best.isValid || watcher?.({ makespan: best.plan.makespan, lowerBound: bound.value, done })
    );
  });
  const isClean = (): boolean => best.isValid && best.plan.soft === 0;
  const isNear = (share: number): boolean =>
    isClean() && best.plan.makespan <= bound.value * (1 + share);

  function settle(): void {
    descend(state, meter, descent);
    const plan = rate(state);
    // Of two plans with the same loads, the descent's has the more even counts.
    best.prefer(plan);
  }

  if (count === 0 || model.machines === 1) return { plan: best.plan, proved: true };
  settle();
  let proved = false;
  if (count <= FEW_UNITS) {
    const work = effort === "fast" && isClean() ? proof : WORK_TO_ENUMERATE;
    proved = enumerate(state, best, meter, work);
  }
  // Finding any plan at all is worth more work than the effort asks for.
  if (!proved && !isClean())
    mend(state, best, meter, Math.max(limit, workFor(count, "normal")) / 2);
  const annealer = new Annealer(state, meter);
  const start = meter.work;
  let work = 150 * annealer.passWork;
  for (let round = 0; !proved && !meter.stopped; round++, work *= 1.6) {
    if (!isClean()) limit = Math.max(limit, workFor(count, "normal") / (effort === "fast" ? 8 : 1));
    else if (effort === "fast") break;
    const left = start + limit - meter.work;
    if (left < 2.6 * work) work = left;
    if (work < 20 * annealer.passWork && isClean()) break;
    if (work <= 0 || (round > 0 && isNear(precision))) break;
    const { depth, loose } = ROUNDS[round % ROUNDS.length];
    const mending = !isClean();
    cool(annealer, best, meter, {
      work,
      depth: mending ? Infinity : depth,
      loose: loose || mending,
      isDone: () => (effort === "fast" ? isClean() : round > 0 && isNear(precision)),
    });
    settle();
  }
  if (!proved && !isNear(0) && count <= SOME_UNITS) {
    const shortest = new Best({ goal: MAKESPAN }, best.plan);
    proved = enumerate(state, shortest, meter, best.isValid ? proof : 5 * proof);
    best.offer(shortest.plan);
  }
  state.reset(best.plan.homes);
  settle();
  return { plan: best.plan, proved };
}
