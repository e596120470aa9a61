// What a free slot costs and how much a machine may carry, as functions of the guard's clock.
//
// docs/guarded.md names these y and B, and proves what guard.ts needs of them. Only + − × ÷ are
// used, since engines may round `**` and `Math.exp` differently, and a decision must repeat.

/** The clock T = n · turns + ticks, kept in two parts because n · k may be past exact integers. */
export interface Clock {
  readonly turns: number;
  readonly ticks: number;
}

/**
 * aⁱ · bʲ. Both are squared up in one product, which thus overflows or underflows only if the result
 * does, where either power alone might.
 */
function powers(a: number, i: number, b = 1, j = 0): number {
  let bit = 1;
  while (2 * bit <= Math.max(i, j)) bit *= 2;
  let product = 1;
  for (; bit >= 1; bit /= 2) {
    product *= product * (i >= bit ? a : 1) * (j >= bit ? b : 1);
    if (i >= bit) i -= bit;
    if (j >= bit) j -= bit;
  }
  return product;
}

export class Tariff {
  /** n, the ticks in a turn. At least this many machines carry at most four times the average. */
  readonly quorum: number;
  /** ρ and δ, the factors by which prices rise in a tick and in a turn. */
  private readonly perTick: number;
  private readonly perTurn: number;

  /** Needs at least 3 machines. */
  constructor(machines: number) {
    this.quorum = Math.floor((3 * machines) / 4) + 1;
    this.perTick = this.quorum / (this.quorum - 2);
    this.perTurn = powers(this.perTick, this.quorum);
  }

  /** The clock when `machines` machines have the fewest free slots, which is `free`. */
  clock(free: number, machines: number): Clock {
    return { turns: free, ticks: Math.max(0, this.quorum - machines) };
  }

  /** y(f, T) = 3^(f − 2) / ρ^T, for f of at least `turns` − 1. */
  price(free: number, { turns, ticks }: Clock): number {
    return powers(3, free - turns + 1, 3 / this.perTurn, turns) / powers(this.perTick, ticks) / 27;
  }

  /** B(f, T), in units of the larger of the average load and the largest job. */
  allowance(free: number, clock: Clock): number {
    if (free === 0) return this.allowance(1, clock) + 1;
    const { perTurn } = this;
    const turn = Math.max(1, clock.turns + Math.sign(clock.ticks));
    const atStart = this.price(turn, { turns: turn, ticks: 0 });
    const credit = this.price(turn, clock) + (atStart * 2 * perTurn) / (perTurn - 3);
    return 1.5 * (1 + credit - this.price(free, clock));
  }
}
