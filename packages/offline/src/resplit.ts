// Levels two machines by exchanging a set of jobs of one for a set of the other.
//
// The sums of all subsets of a few jobs of each machine are listed in rising order, and one walk
// along both lists finds the pair whose difference is nearest to half the gap. With 8 jobs a side
// that weighs 65,536 exchanges in about two thousand steps.

/** The most jobs of one machine that take part. */
export const WIDEST: number = 10;

class Subsets {
  readonly sums = new Float64Array((1 << WIDEST) + 1);
  readonly masks = new Int32Array((1 << WIDEST) + 1);
  length = 0;

  /** Lists the subsets of the first `count` jobs. A mask holds its number of jobs above bit 16. */
  list(sizes: Float64Array, jobs: readonly number[], count: number): void {
    const { sums, masks } = this;
    let length = 1;
    sums[0] = masks[0] = 0;
    for (let i = 0; i < count; i++, length *= 2) {
      const size = sizes[jobs[i]];
      const bit = (1 << i) + (1 << 16);
      // Merging the list with its shifted self from the back never overwrites what is still needed.
      for (let without = length - 1, within = without; within >= 0;) {
        const to = without + within + 1;
        if (without >= 0 && sums[without] > sums[within] + size) {
          sums[to] = sums[without];
          masks[to] = masks[without--];
        } else {
          sums[to] = sums[within] + size;
          masks[to] = masks[within--] + bit;
        }
      }
    }
    this.length = length;
    sums[length] = Infinity;
  }
}

export class Resplitter {
  /** The exchange found: a bit for each job that leaves the first machine, and the second. */
  given: number = 0;
  taken: number = 0;
  /** The load that it takes from the first machine to the second. */
  shifted: number = 0;
  readonly first: Subsets = new Subsets();
  readonly second: Subsets = new Subsets();
  private readonly lastFirst = new Int32Array(WIDEST + 1);
  private readonly lastSecond = new Int32Array(WIDEST + 1);

  /** Finds the exchange nearest to shifting `ideal`, that shifts from `low` to `high` jobs. */
  find(ideal: number, low: number, high: number, free: boolean): void {
    const { first, second, lastFirst, lastSecond } = this;
    const as = first.sums,
      bs = second.sums,
      am = first.masks,
      bm = second.masks;
    let least = Math.abs(ideal),
      bi = 0,
      bj = 0;
    lastFirst.fill(-1);
    lastSecond.fill(-1);
    const keep = free ? 0 : 15;
    if (free) low = high = 0;
    for (let i = 0, j = 0, steps = first.length + second.length; steps > 0; steps--) {
      if (as[i] - ideal < bs[j]) {
        const count = (am[i] >> 16) & keep;
        for (let c = Math.max(0, count - high); c <= count - low && c <= WIDEST; c++) {
          const k = lastSecond[c];
          if (k < 0) continue;
          const miss = as[i] - ideal - bs[k];
          if (miss < least) {
            least = miss;
            bi = i;
            bj = k;
          }
        }
        lastFirst[count] = i++;
      } else {
        const count = (bm[j] >> 16) & keep;
        for (let c = Math.max(0, count + low); c <= count + high && c <= WIDEST; c++) {
          const k = lastFirst[c];
          if (k < 0) continue;
          const miss = bs[j] - (as[k] - ideal);
          if (miss < least) {
            least = miss;
            bi = k;
            bj = j;
          }
        }
        lastSecond[count] = j++;
      }
    }
    this.given = am[bi] & 0xffff;
    this.taken = bm[bj] & 0xffff;
    this.shifted = as[bi] - bs[bj];
  }
}
