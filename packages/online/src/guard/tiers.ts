// The machines, grouped by how many jobs they hold.
//
// The guard treats all machines of a tier alike, so it asks only about the lightest or the heaviest
// of each. An arrival costs O(1) here: a tier is ranked only when someone asks.
import { type Ledger, Tournament } from "@evenkeel/core/internal";

/** Finds the first machine of a tier by load. A machine's load is fixed while it is in the tier. */
class Ranking {
  private readonly tier: Tier;
  private readonly sign: 1 | -1;
  private order = new Tournament(0, () => Infinity);
  private room = 0;
  private ranked = 0;

  constructor(tier: Tier, sign: 1 | -1) {
    this.tier = tier;
    this.sign = sign;
  }

  first({ loads, counts }: Ledger): number {
    const { entered, count } = this.tier;
    if (entered.length > this.room) {
      this.room = 2 * entered.length;
      this.order = new Tournament(this.room, () => Infinity);
      this.ranked = 0;
    }
    const { order } = this;
    for (; this.ranked < entered.length; this.ranked++) {
      order.set(this.ranked, this.sign * loads[entered[this.ranked]]);
    }
    while (counts[entered[order.winner]] !== count) order.set(order.winner, Infinity);
    return entered[order.winner];
  }
}

export class Tier {
  /** The jobs on each of its machines. */
  readonly count: number;
  /** The machines in the order in which they came, which breaks ties. Some may have left since. */
  readonly entered: number[] = [];
  /** How many machines it has now. */
  size: number = 0;
  /** The nearest tiers with fewer and with more jobs. */
  below: Tier | undefined;
  above: Tier | undefined;
  private light?: Ranking;
  private heavy?: Ranking;

  constructor(count: number, below?: Tier, above?: Tier) {
    this.count = count;
    this.below = below;
    this.above = above;
  }

  enter(machine: number): void {
    this.entered.push(machine);
    this.size++;
  }

  lightest(ledger: Ledger): number {
    return (this.light ??= new Ranking(this, 1)).first(ledger);
  }

  heaviest(ledger: Ledger): number {
    return (this.heavy ??= new Ranking(this, -1)).first(ledger);
  }
}

/** A list of the tiers that have a machine, from the fewest jobs to the most. */
export class Tiers {
  bottom: Tier = new Tier(0);
  top: Tier = this.bottom;
  private readonly tierOf: Tier[];

  /** All machines start empty. */
  constructor(machines: number) {
    this.tierOf = new Array<Tier>(machines).fill(this.bottom);
    for (let machine = 0; machine < machines; machine++) this.bottom.enter(machine);
  }

  /** Takes note that the machine holds one more job. */
  promote(machine: number): void {
    const from = this.tierOf[machine];
    let to = from.above;
    if (to?.count !== from.count + 1) {
      to = from.above = new Tier(from.count + 1, from, to);
      if (to.above === undefined) this.top = to;
      else to.above.below = to;
    }
    to.enter(machine);
    this.tierOf[machine] = to;
    if (--from.size > 0) return;
    to.below = from.below;
    if (from.below === undefined) this.bottom = to;
    else from.below.above = to;
    // A dead tier in the collector's old space would keep every later one alive through this link.
    from.above = undefined;
  }
}
