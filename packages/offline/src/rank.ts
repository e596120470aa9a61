// Puts jobs in falling order of size, with ties in the order of ids. Everything else in this
// package knows a job by its rank, which is why no result depends on the order of the input.
//
// The bits of a double that is not negative rise with its value. So a range of jobs is dealt into
// buckets by where their bits lie between those of its largest and smallest size, and each bucket
// is treated likewise. A deal narrows the range of bits by a factor of at least 24, so the time is
// linear whatever the sizes, and after the first deal the work stays in the processor's cache.
import type { JobId } from "@evenkeel/core";
import { compareIds } from "@evenkeel/core/internal";

export interface Ranking {
  /** The size at each rank. */
  readonly falling: Float64Array;
  /** The input position of the job at each rank. */
  readonly order: Int32Array;
}

/** Ranges up to this long are left to the closing insertion sort. */
const SHORT = 24;
/** A range beyond the cache is dealt into few buckets, since each is a place to write to. */
const CACHED = 1 << 16;
const FEW_BUCKETS = 1024;

/** Which half of a double holds its exponent: 1 on little-endian processors. */
function highWord(): number {
  return new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;
}

function wordsOf(sizes: Float64Array): Uint32Array {
  return new Uint32Array(sizes.buffer, sizes.byteOffset, 2 * sizes.length);
}

class Sorter implements Ranking {
  readonly falling: Float64Array;
  readonly order: Int32Array;
  private readonly high = highWord();
  private spareSizes = new Float64Array(0);
  private spareOrder = new Int32Array(0);
  private spareWords: Uint32Array = new Uint32Array(0);
  /** One table of bucket ends for each depth of the recursion. */
  private readonly tables: Int32Array[] = [];

  constructor(count: number) {
    this.falling = new Float64Array(count);
    this.order = new Int32Array(count);
  }

  /** Deals the first `count` of `sizes` to the ranks from `start`. Ties keep their order. */
  deal(sizes: Float64Array, words: Uint32Array, start: number, count: number, depth: number): void {
    const { falling, order, spareOrder, high } = this;
    let top = 0;
    let largest = 0;
    let bottom = 0;
    let smallest = Infinity;
    for (let i = 0; i < count; i++) {
      const size = sizes[i];
      if (size > largest) {
        largest = size;
        top = i;
      }
      // Zero is so far below other sizes in bits that it would crowd them into a few buckets.
      if (size < smallest && size > 0) {
        smallest = size;
        bottom = i;
      }
    }
    const topHigh = words[2 * top + high];
    const topLow = words[2 * top + 1 - high];
    const depthOf = (i: number): number =>
      (topHigh - words[2 * i + high]) * 2 ** 32 + (topLow - words[2 * i + 1 - high]);
    const zeros = count > CACHED ? FEW_BUCKETS : count;
    const scale = (zeros - 0.5) / Math.max(1, depthOf(bottom));
    const bucketOf = (i: number): number => (sizes[i] === 0 ? zeros : (depthOf(i) * scale) | 0);

    const ends = this.table(depth, zeros + 1);
    for (let i = 0; i < count; i++) ends[bucketOf(i)]++;
    for (let bucket = 0, next = start; bucket <= zeros; bucket++) {
      next += ends[bucket];
      ends[bucket] = next - ends[bucket];
    }
    for (let i = 0; i < count; i++) {
      const rank = ends[bucketOf(i)]++;
      falling[rank] = sizes[i];
      order[rank] = depth === 0 ? i : spareOrder[i];
    }
    if (smallest >= largest) return;
    for (let bucket = 0, from = start; bucket < zeros; from = ends[bucket++]) {
      if (ends[bucket] - from > SHORT) this.dealAgain(from, ends[bucket], depth + 1);
    }
  }

  /** Orders what the deals left: no job is more than `SHORT` ranks from its place. */
  insert(): void {
    const { falling, order } = this;
    for (let i = 1; i < falling.length; i++) {
      const size = falling[i];
      if (size <= falling[i - 1]) continue;
      const job = order[i];
      let rank = i;
      for (; rank > 0 && falling[rank - 1] < size; rank--) {
        falling[rank] = falling[rank - 1];
        order[rank] = order[rank - 1];
      }
      falling[rank] = size;
      order[rank] = job;
    }
  }

  private dealAgain(start: number, end: number, depth: number): void {
    const { falling, order } = this;
    let sorted = start + 1;
    while (sorted < end && falling[sorted] <= falling[sorted - 1]) sorted++;
    if (sorted === end) return;
    if (this.spareSizes.length < end - start) {
      const length = Math.min(2 * (end - start), falling.length);
      this.spareSizes = new Float64Array(length);
      this.spareOrder = new Int32Array(length);
      this.spareWords = wordsOf(this.spareSizes);
    }
    this.spareSizes.set(falling.subarray(start, end));
    this.spareOrder.set(order.subarray(start, end));
    this.deal(this.spareSizes, this.spareWords, start, end - start, depth);
  }

  private table(depth: number, length: number): Int32Array {
    if (length > (this.tables[depth]?.length ?? 0)) this.tables[depth] = new Int32Array(2 * length);
    return this.tables[depth].fill(0, 0, length);
  }
}

function orderTies({ falling, order }: Ranking, ids: readonly JobId[]): void {
  for (let start = 0, end = 1; start < falling.length; start = end++) {
    while (end < falling.length && falling[end] === falling[start]) end++;
    if (end - start === 1) continue;
    const tied = Array.from(order.subarray(start, end));
    tied.sort((a, b) => compareIds(ids[a], ids[b]));
    order.set(tied, start);
  }
}

/** Without ids, equal sizes keep the order of the input. */
export function rank(sizes: Float64Array, ids: readonly JobId[] | null): Ranking {
  const sorter = new Sorter(sizes.length);
  sorter.deal(sizes, wordsOf(sizes), 0, sizes.length, 0);
  sorter.insert();
  if (ids !== null) orderTies(sorter, ids);
  return { falling: sorter.falling, order: sorter.order };
}
