// Puts jobs in falling order of size, with ties in the order of ids. Everything else in this
// package knows a job by its rank, which is why no result depends on the order of the input.
//
// The bits of a double that is not negative rise with its value. So a range of jobs is dealt into
// buckets by where their bits lie between those of its largest and smallest size, and each bucket
// is treated likewise. A deal narrows the range of bits by a factor of at least 16, so the time is
// linear whatever the sizes, and after the first deal the work stays in the processor's cache.
import type { JobId } from "@evenkeel/core";
import { compareIds } from "@evenkeel/core/internal";

export interface Ranking {
  /** The size at each rank. */
  readonly falling: Float64Array;
  /** The input position of the job at each rank. */
  readonly order: Int32Array;
}

/** Ranges shorter than this are left to the closing insertion sort. */
const SHORT = 32;
/** A range beyond the cache is dealt into few buckets, since each is a place to write to. */
const CACHED = 1 << 16;
const FEW_BUCKETS = 2048;

/** Which half of a double holds its exponent: 1 on little-endian processors. */
function highWord(): number {
  return new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;
}

function wordsOf(sizes: Float64Array): Uint32Array {
  return new Uint32Array(sizes.buffer, sizes.byteOffset, 2 * sizes.length);
}

/** The low 32 bits of a 64-bit number that is shifted to the right. */
function shifted(high: number, low: number, shift: number): number {
  return shift >= 32 ? high >> (shift - 32) : ((high << 1) << (31 - shift)) | (low >>> shift);
}

/** The positions of the largest size, and of the smallest above 0. */
function extremes(sizes: Float64Array, count: number): { top: number; bottom: number } {
  let top = 0;
  let bottom = 0;
  for (let i = 0, largest = 0, smallest = Infinity; i < count; i++) {
    if (sizes[i] > largest) largest = sizes[(top = i)];
    if (sizes[i] < smallest && sizes[i] > 0) smallest = sizes[(bottom = i)];
  }
  return { top, bottom };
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
    const { top, bottom } = extremes(sizes, count);
    const topHigh = words[2 * top + high];
    const topLow = words[2 * top + 1 - high];
    const range =
      (topHigh - words[2 * bottom + high]) * 2 ** 32 + (topLow - words[2 * bottom + 1 - high]);
    const wanted = count > CACHED ? FEW_BUCKETS : 2 * count;
    let shift = 0;
    let buckets = range;
    for (; buckets >= wanted; buckets /= 2) shift++;
    // Zeros take the last bucket: they lie so far below in bits that they would crowd the rest.
    const zeros = Math.floor(buckets) + 2;
    const base = shifted(topHigh, topLow, shift);

    const ends = this.table(depth, zeros + 1);
    for (let i = 0; i < count; i++) {
      const bits = shifted(words[2 * i + high], words[2 * i + 1 - high], shift);
      ends[sizes[i] === 0 ? zeros : (base - bits) | 0]++;
    }
    let longest = 0;
    for (let bucket = 0, next = start; bucket <= zeros; bucket++) {
      const length = ends[bucket];
      longest |= length;
      ends[bucket] = next;
      next += length;
    }
    for (let i = 0; i < count; i++) {
      const bits = shifted(words[2 * i + high], words[2 * i + 1 - high], shift);
      const rank = ends[sizes[i] === 0 ? zeros : (base - bits) | 0]++;
      falling[rank] = sizes[i];
      order[rank] = depth === 0 ? i : spareOrder[i];
    }
    if (shift === 0 || longest < SHORT) return;
    for (let bucket = 0, from = start; bucket < zeros; from = ends[bucket++]) {
      if (ends[bucket] - from >= SHORT) this.dealAgain(from, ends[bucket], depth + 1);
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
    if (end - start >= SHORT) {
      const tied = Array.from(order.subarray(start, end));
      tied.sort((a, b) => compareIds(ids[a], ids[b]));
      order.set(tied, start);
      continue;
    }
    for (let next = start + 1; next < end; next++) {
      const job = order[next];
      let at = next;
      for (; at > start && compareIds(ids[order[at - 1]], ids[job]) > 0; at--)
        order[at] = order[at - 1];
      order[at] = job;
    }
  }
}

/** Without ids, equal sizes keep the order of the input. */
export function rank(sizes: Float64Array, ids: readonly JobId[] | null): Ranking {
  const sorter = new Sorter(sizes.length);
  if (sizes.length > 0) sorter.deal(sizes, wordsOf(sizes), 0, sizes.length, 0);
  sorter.insert();
  if (ids !== null) orderTies(sorter, ids);
  return { falling: sorter.falling, order: sorter.order };
}
