// Puts the arriving job on a machine where it does not fit, and trades that machine's excess away.
//
// A trade gives one job to any other machine that has room, for a smaller one or for nothing. Each
// round makes the trade that sheds most for the size that it moves, and notes the cheapest trade
// that would finish at once. So the room of many machines is gathered, in a few passes over the jobs.
import type { Placements, Snapshot } from "./snapshot.js";

export interface Repair {
  readonly placements: Placements;
  /** The size moved. */
  readonly cost: number;
}

interface Trade {
  readonly machine: number;
  readonly given: number;
  readonly taken: number;
  readonly cost: number;
}

const NOTHING = -1;
const MAX_ROUNDS = 64;
/** Less than this is rounding noise. */
const LEAST_GAIN = 1e-9;

class Shedder {
  private readonly held: (readonly number[])[];
  private readonly excess: Float64Array;
  /** The new machine of each job that has moved, in the order of their first moves. */
  private readonly moved = new Map<number, number>();
  /** What moving each job would add to the cost: nothing if it has moved already. */
  private readonly prices: Float64Array;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly receiver: number,
  ) {
    this.held = snapshot.large.slice();
    this.excess = snapshot.excess.slice();
    this.prices = snapshot.sizes.slice();
    this.exchange(receiver, snapshot.job, NOTHING);
  }

  run(ceiling: number): Repair | null {
    let best: Repair | null = null;
    let spent = 0;
    for (let round = 0; round < MAX_ROUNDS && spent < ceiling; round++) {
      const over = this.excess[this.receiver] - this.snapshot.limit;
      if (over <= 0) return { placements: [...this.moved], cost: spent };
      const { partial, final } = this.trades(over);
      if (final && spent + final.cost < ceiling) {
        const placements = new Map(this.moved).set(final.given, final.machine);
        if (final.taken !== NOTHING) placements.set(final.taken, this.receiver);
        ceiling = spent + final.cost;
        best = { placements: [...placements], cost: ceiling };
      }
      if (partial === null) break;
      spent += partial.cost;
      this.exchange(partial.machine, partial.given, partial.taken);
      this.exchange(this.receiver, partial.taken, partial.given);
    }
    return best;
  }

  /** The cheapest trade that sheds all of `over`, and the best bargain of those that shed less. */
  private trades(over: number): { partial: Trade | null; final: Trade | null } {
    const { held, excess, prices, receiver } = this;
    const { sizes, small, limit, cap } = this.snapshot;
    const own = held[receiver];
    let partial: Trade | null = null;
    let final: Trade | null = null;
    let bestRate = Infinity;
    for (let machine = 0; machine < held.length; machine++) {
      const room = limit - excess[machine];
      const theirs = held[machine];
      if (room < LEAST_GAIN) continue;
      for (let slot = theirs.length < cap ? -1 : 0; slot < theirs.length; slot++) {
        const taken = slot < 0 ? NOTHING : theirs[slot];
        const back = slot < 0 ? small : sizes[taken];
        const price = slot < 0 ? 0 : prices[taken];
        // No trade here gains more than the room, so most jobs are too dear to be worth a look.
        const mayFinish = room >= over && (final === null || price < final.cost);
        if (!mayFinish && price >= bestRate * room) continue;
        for (let i = 0; i < own.length; i++) {
          const given = own[i];
          const gain = sizes[given] - back;
          if (gain < LEAST_GAIN || gain > room) continue;
          const cost = prices[given] + price;
          if (gain >= over) {
            if (final === null || cost < final.cost) final = { machine, given, taken, cost };
          } else if (cost < bestRate * gain) {
            bestRate = cost / gain;
            partial = { machine, given, taken, cost };
          }
        }
      }
    }
    return { partial, final };
  }

  private exchange(machine: number, coming: number, going: number): void {
    const { sizes, small } = this.snapshot;
    const jobs = this.held[machine].filter((job) => job !== going);
    if (coming !== NOTHING) {
      jobs.push(coming);
      this.moved.set(coming, machine);
      this.prices[coming] = 0;
    }
    this.held[machine] = jobs;
    this.excess[machine] = jobs.reduce((sum, job) => sum + (sizes[job] - small), 0);
  }
}

/** A repair through this machine, which has a slot, that moves less than `ceiling`. */
export function shed(snapshot: Snapshot, receiver: number, ceiling: number): Repair | null {
  return new Shedder(snapshot, receiver).run(ceiling);
}
