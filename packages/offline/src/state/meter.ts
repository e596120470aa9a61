// Counts the work of a search, and tells a watcher how it goes.
import { seededRandom } from "@evenkeel/core/internal";

const WORK_PER_REPORT = 1e6;

export class Meter {
  readonly random: () => number = seededRandom(1);
  /** Steps so far, each a few nanoseconds. */
  work: number = 0;
  /** Whether the watcher has asked to stop. */
  stopped: boolean = false;
  private readonly watcher: (work: number) => unknown;
  private reportAt = 0;

  /** `watcher` returns false to stop the search. */
  constructor(watcher: (work: number) => unknown = () => true) {
    this.watcher = watcher;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work >= this.reportAt) this.report();
  }

  report(): void {
    this.reportAt = this.work + WORK_PER_REPORT;
    this.stopped ||= this.watcher(this.work) === false;
  }

  /** A test of whether there is time left, out of so much work from now. */
  allow(work: number): () => boolean {
    const end = this.work + work;
    return () => this.work < end && !this.stopped;
  }
}
