// The rows of `rows` that hold only small jobs.
//
// There are about k/2 of them, and each may hold a single job, so no row has an array of slots.
// They stand in a queue, and a machine fills its slots from the front: it has a job in every row
// before its cursor. Rows that nothing has used yet are only counted.
import type { Ledger } from "@evenkeel/core/internal";
import { LightestAllowed } from "./lightest-allowed.js";
import { LiveRow } from "./row-pair.js";

const GONE = -1;

export class SmallRows {
  readonly lightest: LightestAllowed;
  private readonly machines: number;
  private readonly newNumber: () => number;
  /** For each place in the queue, the number of its row and how many jobs that holds. */
  private readonly numbers: number[] = [];
  private readonly filled: number[] = [];
  private readonly cursors: Int32Array;
  /** The taken slots that no cursor has passed: those of rows that joined with jobs in them. */
  private readonly ahead = new Set<number>();
  private front = 0;
  private queued = 0;
  private unused = 0;

  constructor(ledger: Ledger, newNumber: () => number) {
    this.machines = ledger.machines;
    this.newNumber = newNumber;
    this.cursors = new Int32Array(ledger.machines);
    this.lightest = new LightestAllowed(ledger.loads);
  }

  /** The numbers of the rows in use, from the front. */
  list(): number[] {
    return this.numbers.filter((number) => number !== GONE);
  }

  /** Adds empty rows until there are this many in all. */
  topUp(count: number): void {
    this.unused = count - this.queued;
    this.lightest.allowAll();
    this.barServed(0, this.machines);
  }

  /** Takes in a row that is not full, with jobs on these machines. */
  adopt(number: number, machines: readonly number[]): void {
    for (const machine of machines) this.ahead.add(this.slot(this.numbers.length, machine));
    this.numbers.push(number);
    this.filled.push(machines.length);
    this.queued++;
  }

  /** Takes the first free slot of this machine. A row that this makes full leaves the queue. */
  fill(machine: number): { number: number; full: boolean } {
    const place = this.advance(machine);
    const opened = this.open(place);
    this.cursors[machine]++;
    if (opened) this.barServed(0, this.machines);
    else this.barServed(machine, machine + 1);
    const number = this.numbers[place];
    const full = ++this.filled[place] === this.machines;
    if (full) this.drop(place);
    return { number, full };
  }

  /** Gives up the row at the front. */
  release(): LiveRow {
    while (this.numbers[this.front] === GONE) this.front++;
    this.open(this.front);
    const row = new LiveRow(this.numbers[this.front], this.machines);
    for (let machine = 0; machine < this.machines; machine++) {
      if (this.advance(machine) > this.front) row.fill(machine);
    }
    this.drop(this.front);
    return row;
  }

  private slot(place: number, machine: number): number {
    return place * this.machines + machine;
  }

  /** Moves the cursor to the machine's first free slot, or to the end of the queue. */
  private advance(machine: number): number {
    const { numbers, ahead } = this;
    let place = this.cursors[machine];
    while (place < numbers.length) {
      const taken = ahead.size > 0 && ahead.delete(this.slot(place, machine));
      if (!taken && numbers[place] !== GONE) break;
      place++;
    }
    return (this.cursors[machine] = place);
  }

  /** If the place is past the end of the queue, puts an unused row there, and says so. */
  private open(place: number): boolean {
    if (place < this.numbers.length) return false;
    this.unused--;
    this.adopt(this.newNumber(), []);
    return true;
  }

  /** Bars those machines of a range that have a job in every row. */
  private barServed(start: number, end: number): void {
    if (this.unused > 0) return;
    for (let machine = start; machine < end; machine++) {
      if (this.advance(machine) === this.numbers.length) this.lightest.bar(machine);
    }
  }

  private drop(place: number): void {
    this.numbers[place] = GONE;
    this.queued--;
  }
}
