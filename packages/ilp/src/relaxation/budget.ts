/** Work that may still be done, in arithmetic steps. A part's work counts for its whole too. */
export class Budget {
  left: number;
  private readonly onSpend: (work: number) => void;
  private readonly whole: Budget | undefined;

  constructor(work: number, onSpend: (work: number) => void = () => undefined, whole?: Budget) {
    this.left = work;
    this.onSpend = onSpend;
    this.whole = whole;
  }

  get spent(): boolean {
    return this.left <= 0 || this.whole?.spent === true;
  }

  spend(work: number): void {
    this.left -= work;
    this.onSpend(work);
  }

  /** At most so much of what is left. */
  part(work: number): Budget {
    return new Budget(work, (steps) => this.spend(steps), this);
  }
}
