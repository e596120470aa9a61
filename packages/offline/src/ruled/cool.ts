// A round of annealing for level loads: heats the best plan, and cools it.
//
// The temperature is steered by the share of proposals that go uphill, so no constant depends on
// the scale of the sizes.
import type { Annealer } from "./annealer.js";
import type { Best } from "../state/best.js";
import type { Meter } from "../state/meter.js";

const HOT = 0.12;
/** The share of proposals that go uphill falls by a factor of about e^COOLING in all. */
const COOLING = 4.5;
/** For this last share of a round, the penalties only grow. */
const SETTLING = 0.15;

export interface Round {
  readonly work: number;
  /**
   * Only the loads above a level count, which lies so many typical steps under the best makespan.
   * At `Infinity` all count, which levels the light machines too.
   */
  readonly depth: number;
  /** Whether rules may be broken on the way. They may until a plan keeps them, in any case. */
  readonly loose: boolean;
  /** Whether there is nothing left to gain. */
  isDone(): boolean;
}

export function cool(annealer: Annealer, best: Best, meter: Meter, round: Round): void {
  const { state, proposals, penalties, lows, highs, pulls } = annealer;
  const { sizes } = state.model.units;
  state.reset(best.plan.homes);
  proposals.refresh();
  const divisors = pulls.map((_, machine) => state.divisor(machine));
  const power = divisors.reduce((sum, divisor) => sum + divisor);
  const { average } = state;
  pulls.set(divisors.map((divisor) => (divisor * divisors.length) / power));
  proposals.level = average;
  const widest = (sizes[0] * divisors.length) / power;
  const agility = Math.min(0.5, 0.03 + (30 * annealer.passWork) / round.work);
  const start = meter.work;
  let step = widest / Math.sqrt(sizes.length);
  let wanted = HOT;
  for (let done = 0; done < 1 && !meter.stopped && !round.isDone();) {
    const all = round.depth === Infinity;
    lows.fill(all ? average : 0);
    highs.fill(all ? average : best.plan.makespan * (1 - 1e-9) - round.depth * step);
    annealer.scale = Math.min(1 / step, Number.MAX_VALUE);
    annealer.strict = !round.loose && best.isValid;
    const uphill = annealer.pass();
    proposals.focus = annealer.strict ? [] : penalties.review(proposals, done < 1 - SETTLING);
    best.consider(state);
    const now = (meter.work - start) / round.work;
    const surplus = Math.max(-1, (wanted - uphill) / wanted);
    step *= 1 + (agility * surplus) / (1 + 5 / (wanted * annealer.length));
    step = Math.min(Math.max(step, average * 1e-12), widest);
    wanted /= 1 + COOLING * (now - done);
    done = now;
  }
}
