// Sums of doubles with no rounding error, rounded once when they are read.
//
// A load therefore depends only on which jobs a machine holds: not on their order, nor on what
// came and went before. And since rounding is monotone, a bound that is true in real numbers is
// still true of the rounded values.
//
// A sum is `high + low + rest`. Each addition recovers its own rounding error (Knuth's two-sum)
// and hands it down. Only sizes of very different scales ever reach `rest`.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** What was lost when `a + b` was rounded to `sum`. */
function lost(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** Adds to an expansion: doubles in rising magnitude whose bits do not overlap. */
function grow(parts: number[], value: number): void {
  let kept = 0;
  for (let i = 0; i < parts.length; i++) {
    const sum = value + parts[i];
    const error = lost(value, parts[i], sum);
    if (error !== 0) parts[kept++] = error;
    value = sum;
  }
  if (value !== 0) parts[kept++] = value;
  if (parts.length !== kept) parts.length = kept;
}

/** The double nearest to an expansion. */
function nearest(parts: readonly number[]): number {
  let sum = 0;
  for (let i = parts.length - 1; i >= 0; i--) {
    const next = sum + parts[i];
    const error = lost(sum, parts[i], next);
    sum = next;
    if (error === 0) continue;
    // Only a tie can be rounded the wrong way, and the next part shows which side it is on.
    const across = sum + 2 * error;
    const tipped = i > 0 && parts[i - 1] < 0 === error < 0 && across - sum === 2 * error;
    return tipped ? across : sum;
  }
  return sum;
}

/** Adds sizes from `start` on, until one needs more than two doubles. Returns where it stopped. */
function addShort(
  highs: Float64Array,
  lows: Float64Array,
  sizes: ArrayLike<number>,
  indexes: ArrayLike<number> | null,
  start: number,
): number {
  let i = start;
  for (; i < sizes.length; i++) {
    const index = indexes === null ? 0 : indexes[i];
    const size = sizes[i];
    const oldHigh = highs[index];
    const oldLow = lows[index];
    const high = oldHigh + size;
    const carry = lost(oldHigh, size, high);
    const low = oldLow + carry;
    if (lost(oldLow, carry, low) !== 0) break;
    highs[index] = high;
    lows[index] = low;
  }
  return i;
}

/** A row of exact sums, each starting at 0. */
export class ExactSums {
  private readonly high: Float64Array;
  private readonly low: Float64Array;
  private readonly rests = new Map<number, number[]>();

  constructor(count: number) {
    this.high = new Float64Array(count);
    this.low = new Float64Array(count);
  }

  /** A negative value subtracts. */
  add(index: number, value: number): void {
    const high = this.high[index] + value;
    const carry = lost(this.high[index], value, high);
    this.high[index] = high;
    if (carry === 0) return;
    const low = this.low[index] + carry;
    const rest = lost(this.low[index], carry, low);
    this.low[index] = low;
    if (rest !== 0) this.spill(index, rest);
  }

  /** Adds each size to the sum with its index, or to the first sum. */
  addAll(sizes: ArrayLike<number>, indexes: ArrayLike<number> | null = null): void {
    for (let i = 0; (i = addShort(this.high, this.low, sizes, indexes, i)) < sizes.length; i++) {
      this.add(indexes?.[i] ?? 0, sizes[i]);
    }
  }

  /** The double nearest to the sum. */
  get(index: number): number {
    if (this.rests.size === 0 || !this.rests.has(index)) return this.high[index] + this.low[index];
    return nearest(this.parts(index));
  }

  /** The sum over a whole number up to 2^26. Never above the double nearest to the true quotient. */
  share(index: number, divisor: number): number {
    const guess = this.get(index) / divisor;
    // Each half of the guess is short enough for its product with the divisor to be exact.
    bits.setFloat64(0, guess);
    bits.setUint32(4, bits.getUint32(4) & 0xf8000000);
    const head = bits.getFloat64(0);
    const remainder = this.parts(index);
    grow(remainder, -head * divisor);
    grow(remainder, (head - guess) * divisor);
    const correction = nearest(remainder) / divisor;
    const doubt = remainder.length > 1 ? Math.abs(correction) * 2 ** -50 : 0;
    return guess + (correction - doubt);
  }

  private parts(index: number): number[] {
    const parts = this.rests.get(index)?.slice() ?? [];
    grow(parts, this.low[index]);
    grow(parts, this.high[index]);
    return parts;
  }

  private spill(index: number, value: number): void {
    const rest = this.rests.get(index);
    if (rest === undefined) this.rests.set(index, [value]);
    else grow(rest, value);
  }
}

/** The load of each machine. */
export function loadsOf(
  sizes: ArrayLike<number>,
  assignment: ArrayLike<number>,
  machines: number,
  speeds?: readonly number[],
): number[] {
  const sums = new ExactSums(machines);
  sums.addAll(sizes, assignment);
  return Array.from({ length: machines }, (_, i) => sums.get(i) / (speeds?.[i] ?? 1));
}

/** The largest of some numbers that are at least 0, however many there are. */
export function largestOf(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > largest) largest = values[i];
  return largest;
}
