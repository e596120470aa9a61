// The pattern of rate 81/41 (section 3 of "Cardinality Constrained Scheduling in Online Models").
//
// After one job each, the machines that got the largest jobs are spared for as long as possible.
// Halving m again and again cuts the machines into blocks, and each phase fills one block, from the
// last to the first. A phase repeats a wide round, over its block and the one before, and then
// narrow rounds over its block alone: two for the last block, and one for the others.
//
// When a phase ends, each machine of its block has exactly k ranks. The rate refers to the optimum
// under the cap. One machine, k = 1 and k = 2 are solved exactly, the last by turning back.
import {
  checkShape,
  type Pattern,
  type PatternOptions,
  perRank,
  type Rule,
  tabulate,
} from "./pattern.js";
import { snakeRule } from "./snake.js";

interface Phase {
  /** The rank after its last. */
  readonly end: number;
  machineOf(rank: number): number;
}

function phasesOf(machines: number, cap: number): Phase[] {
  if (cap === 2) {
    const { machineOf } = snakeRule(machines, cap);
    return [machines, 2 * machines].map((end) => ({ end, machineOf }));
  }
  const phases: Phase[] = [{ end: machines, machineOf: (rank) => rank }];
  let held = 1;
  for (let border = machines; border > 0; border >>= 1) {
    // For the block that is the first machine alone, wide and narrow rounds are the same.
    const narrowStart = border >> 1;
    const wideStart = border >> 2;
    const narrow = border - narrowStart;
    const wide = border - wideStart;
    const roundsPerCycle = border === machines ? 3 : 2;
    const cycle = wide + (roundsPerCycle - 1) * narrow;
    const rounds = cap - held;
    const wideRounds = Math.ceil(rounds / roundsPerCycle);
    const start = phases[phases.length - 1].end;
    phases.push({
      end: start + wideRounds * wide + (rounds - wideRounds) * narrow,
      machineOf(rank) {
        const step = (rank - start) % cycle;
        return step < wide ? wideStart + step : narrowStart + ((step - wide) % narrow);
      },
    });
    held = 1 + wideRounds;
  }
  return phases;
}

export function phasedRule(
  machines: number,
  cap: number,
): Rule & { phaseOf(rank: number): number } {
  const phases = phasesOf(machines, cap);
  function phaseOf(rank: number): number {
    let phase = 0;
    while (rank >= phases[phase].end) phase++;
    return phase;
  }
  return {
    cap,
    rate: machines === 1 || cap <= 2 ? 1 : 81 / 41,
    phaseOf,
    machineOf: (rank) => phases[phaseOf(rank)].machineOf(rank),
  };
}

/** The pattern whose rate, 81/41, stays below 2 for any m. On ordinary sizes `snake` does better. */
export function phased(options: PatternOptions): Pattern {
  const shape = checkShape(options);
  const rule = phasedRule(shape.machines, shape.cap);
  return { ...tabulate("phased", shape, rule), phaseOfRank: perRank(shape, rule.phaseOf) };
}
