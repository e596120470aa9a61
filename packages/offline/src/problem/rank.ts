// Puts jobs in falling order of size, with ties in the order of ids. Everything else in this
// package knows a job by its rank, which is why no result depends on the order of the input.
//
// The bits of a double that is not negative rise with its value. So a range of jobs is dealt into
// buckets by where their bits lie between those of its largest and smallest size, and each bucket
// is treated likewise. A deal narrows the range of bits by a factor of at least 16, so the time is
// linear whatever the sizes, and after the first deal the work stays in the processor's cache.
//
// Each long loop is a function of its own, and reads no instance of a class. V8 then compiles it
// early in the first call, and keeps that code when the instances are collected.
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
const FEW_BUCKETS = 1024;

/** Which half of a double holds its exponent: 1 on little-endian processors. */
function highWord(): number {
  return new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;
}

function wordsOf(sizes: Float64Array): Int32Array {
  return new Int32Array(sizes.buffer, sizes.byteOffset, 2 * sizes.length);
}

/** The low 32 bits of a 64-bit number that is shifted to the right. */
function shifted(high: number, low: number, shift: number): number {
  return shift >= 32 ? high >> (shift - 32) : ((high << 1) << (31 - shift)) | (low >>> shift);
}

/** Finds the largest size, and the smallest above 0. */
function findExtremes(sizes: Float64Array, count: number, extremes: Float64Array): void {
  extremes[0] = 0;
  extremes[1] = Infinity;
  for (let i = 0; i < count; i++) {
    const size = sizes[i];
    if (size > extremes[0]) extremes[0] = size;
    if (size < extremes[1] && size > 0) extremes[1] = size;
  }
}

/** How one deal maps sizes to buckets. */
interface Buckets {
  /** Which word of a double is the high one. */
  readonly high: number;
  readonly shift: number;
  /** The shifted bits of the largest size, which has bucket 0. */
  readonly base: number;
  /** The last bucket. Zeros lie so far below in bits that they would crowd the rest. */
  readonly zeros: number;
  /** For each bucket its length, then its next free rank. */
  readonly ends: Int32Array;
}

function bucketOf(words: Int32Array, i: number, { high, shift, base, zeros }: Buckets): number {
  const upper = words[2 * i + high];
  const lower = words[2 * i + 1 - high];
  return (upper | lower) === 0 ? zeros : (base - shifted(upper, lower, shift)) | 0;
}

function countBuckets(words: Int32Array, count: number, buckets: Buckets): void {
  for (let i = 0; i < count; i++) buckets.ends[bucketOf(words, i, buckets)]++;
}

/** Turns lengths into first ranks. Returns a number from the longest length up to twice that. */
function lineUp({ ends, zeros }: Buckets, start: number): number {
  let longest = 0;
  for (let bucket = 0; bucket <= zeros; bucket++) {
    const length = ends[bucket];
    longest |= length;
    ends[bucket] = start;
    start += length;
  }
  return longest;
}

/** Jobs to be dealt. With no list of `jobs`, each is its own position. */
interface Hand {
  readonly sizes: Float64Array;
  readonly words: Int32Array;
  readonly jobs: Int32Array | null;
}

function scatter(hand: Hand, count: number, buckets: Buckets, { falling, order }: Ranking): void {
  const { sizes, words, jobs } = hand;
  for (let i = 0; i < count; i++) {
    const rank = buckets.ends[bucketOf(words, i, buckets)]++;
    falling[rank] = sizes[i];
    order[rank] = jobs === null ? i : jobs[i];
  }
}

function isFalling(falling: Float64Array, start: number, end: number): boolean {
  for (let i = start + 1; i < end; i++) if (falling[i] > falling[i - 1]) return false;
  return true;
}

/** Orders what the deals left: no job is more than `SHORT` ranks from its place. */
function insert({ falling, order }: Ranking): void {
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

class Dealer {
  private readonly ranking: Ranking;
  private readonly high = highWord();
  private readonly extremes = new Float64Array(2);
  private readonly extremeWords = wordsOf(this.extremes);
  private spare: (Hand & { readonly jobs: Int32Array }) | undefined;
  /** One table of bucket ends for each depth of the recursion. */
  private readonly tables: Int32Array[] = [];

  constructor(ranking: Ranking) {
    this.ranking = ranking;
  }

  /** Deals the first `count` of the hand to the ranks from `start`. Ties keep their order. */
  deal(hand: Hand, start: number, count: number, depth: number): void {
    findExtremes(hand.sizes, count, this.extremes);
    const buckets = this.buckets(count > CACHED ? FEW_BUCKETS : 2 * count, depth);
    countBuckets(hand.words, count, buckets);
    const longest = lineUp(buckets, start);
    scatter(hand, count, buckets, this.ranking);
    if (buckets.shift === 0 || longest < SHORT) return;
    const { ends, zeros } = buckets;
    for (let bucket = 0, from = start; bucket < zeros; from = ends[bucket++]) {
      if (ends[bucket] - from >= SHORT) this.dealAgain(from, ends[bucket], depth + 1);
    }
  }

  /** Up to `wanted` empty buckets between the extremes. */
  private buckets(wanted: number, depth: number): Buckets {
    const { high, extremes, extremeWords: words, tables } = this;
    extremes[1] = Math.min(extremes[0], extremes[1]);
    const lowGap = (words[1 - high] >>> 0) - (words[3 - high] >>> 0);
    let range = (words[high] - words[2 + high]) * 2 ** 32 + lowGap;
    let shift = 0;
    for (; range >= wanted; range /= 2) shift++;
    const zeros = (range | 0) + 2;
    if (zeros >= (tables[depth]?.length ?? 0)) tables[depth] = new Int32Array(2 * zeros);
    const base = shifted(words[high], words[1 - high], shift);
    return { high, shift, base, zeros, ends: tables[depth].fill(0, 0, zeros + 1) };
  }

  private dealAgain(start: number, end: number, depth: number): void {
    const { falling, order } = this.ranking;
    if (isFalling(falling, start, end)) return;
    if (this.spare === undefined || this.spare.sizes.length < end - start) {
      const sizes = new Float64Array(Math.min(2 * (end - start), falling.length));
      this.spare = { sizes, words: wordsOf(sizes), jobs: new Int32Array(sizes.length) };
    }
    this.spare.sizes.set(falling.subarray(start, end));
    this.spare.jobs.set(order.subarray(start, end));
    this.deal(this.spare, start, end - start, depth);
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
  const ranking = { falling: new Float64Array(sizes.length), order: new Int32Array(sizes.length) };
  const hand = { sizes, words: wordsOf(sizes), jobs: null };
  if (sizes.length > 0) new Dealer(ranking).deal(hand, 0, sizes.length, 0);
  insert(ranking);
  if (ids !== null) orderTies(ranking, ids);
  return ranking;
}
