/** Some jobs of one machine in rising rank, so in falling size. Both ends are cheap to take from. */
export class SortedJobs {
  /** The entries before `start` are spent. */
  readonly jobs: number[] = [];
  start: number = 0;

  get length(): number {
    return this.jobs.length - this.start;
  }

  /** The position of the first job that is no larger than `size`, or the end. */
  seek(falling: Float64Array, size: number): number {
    let low = this.start;
    for (let high = this.jobs.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (falling[this.jobs[middle]] > size) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  add(job: number): void {
    let at = this.jobs.length;
    for (; at > this.start && this.jobs[at - 1] > job; at--) this.jobs[at] = this.jobs[at - 1];
    this.jobs[at] = job;
  }

  removeAt(at: number): void {
    const { jobs } = this;
    if (2 * at >= this.start + jobs.length) {
      jobs.splice(at, 1);
      return;
    }
    for (; at > this.start; at--) jobs[at] = jobs[at - 1];
    this.start++;
  }
}
