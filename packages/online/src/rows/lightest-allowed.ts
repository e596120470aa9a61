import { Tournament } from "@evenkeel/core/internal";

/** Neighbours are looked at together: one scan costs less than a climb of the tree for each. */
const BLOCK = 16;

/**
 * Finds the least-loaded of the machines that are not barred; of several, the first.
 *
 * It is not told when loads change, or each arrival would have to tell every group. Loads only
 * rise, so an old key is never too high, and a winner whose key is up to date is the true winner.
 */
export class LightestAllowed {
  private readonly loads: Float64Array;
  private readonly barred: Uint8Array;
  /** The lightest machine of each block when it was last scanned, and its load at that time. */
  private readonly picks: Int32Array;
  private readonly keys: Float64Array;
  private order?: Tournament;

  constructor(loads: Float64Array) {
    this.loads = loads;
    this.barred = new Uint8Array(loads.length);
    this.picks = new Int32Array(Math.ceil(loads.length / BLOCK));
    this.keys = new Float64Array(this.picks.length);
  }

  /** Some machine must be allowed. */
  find(): number {
    const { loads, barred, picks, keys } = this;
    const order = (this.order ??= new Tournament(keys.length, (block) => this.scan(block)));
    for (;;) {
      const block = order.winner;
      const machine = picks[block];
      if (loads[machine] === keys[block] && barred[machine] === 0) return machine;
      order.set(block, this.scan(block));
    }
  }

  bar(machine: number): void {
    this.barred[machine] = 1;
  }

  allowAll(): void {
    this.barred.fill(0);
    this.order = undefined;
  }

  private scan(block: number): number {
    const { loads, barred } = this;
    const end = Math.min((block + 1) * BLOCK, loads.length);
    let least = Infinity;
    let pick = 0;
    for (let machine = block * BLOCK; machine < end; machine++) {
      // One branch that is seldom taken, in place of two that cannot be foreseen.
      if (Number(loads[machine] < least) > barred[machine]) {
        least = loads[machine];
        pick = machine;
      }
    }
    this.picks[block] = pick;
    return (this.keys[block] = least);
  }
}
