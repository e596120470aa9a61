// An annealer that pays for each move away from the old plan.
import { Annealer } from "../ruled/annealer.js";
import { assignmentOf, type Rated } from "../state/best.js";
import type { Change } from "./change.js";

/** A round of fewer passes finds nothing. */
const FEWEST_PASSES = 50;

export class PricedAnnealer extends Annealer {
  /** The logarithm of the number of possible moves. At this price a needless one is seldom made. */
  readonly deterrent: number;
  private readonly change: Change;

  /** `scale` starts where a typical unit adds 1 to a typical machine. */
  constructor(change: Change, from: Rated) {
    const { state, origins, meter } = change;
    const { model, homes } = state.reset(from.homes);
    super(state, meter, origins);
    this.change = change;
    Object.assign(this.bill, origins.bill(assignmentOf(model, homes)));
    const perUnit = (state.average * model.machines) / homes.length;
    if (perUnit > 0) this.scale = Math.min(1 / perUnit, 1e300);
    this.deterrent = 0.69 * (32 - Math.clz32(Math.min(model.machines * homes.length, 2 ** 31)));
  }

  /** Yields the share of the work done, before each pass. */
  *round(work: number): Generator<number> {
    const { meter } = this.change;
    const start = meter.work;
    if (work < FEWEST_PASSES * this.passWork) return;
    while (meter.work < start + work && !meter.stopped) yield (meter.work - start) / work;
  }

  /** Sets the price of moving a typical unit, of which this share is for its cost. */
  charge(price: number, costShare: number): void {
    const { perMove, perCost } = this.change.origins.prices(costShare);
    this.perMove = price * perMove;
    this.perCost = price * perCost;
  }

  /** Points the proposals at these units, those of these machines, and those away from home. */
  focusOn(units: number[], machines: number[]): void {
    const { state, origins } = this.change;
    for (const machine of machines)
      for (const unit of this.proposals.unitsOn(machine)) units.push(unit);
    state.homes.forEach((home, unit) => origins.of(unit) !== home && units.push(unit));
    this.proposals.focus = units;
  }
}
