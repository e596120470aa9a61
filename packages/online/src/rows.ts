// The 120-competitive algorithm (section 2.2 of "Cardinality Constrained Scheduling in Online
// Models").
//
// A row is one slot of each machine. Sizes round down to powers of two; group i has those that are
// 2^i times below the largest so far, for i up to ℓ = ⌊log₂ k²⌋, and the rest are small. A full row
// of like jobs loads all machines alike, so it is removed, and k counts the rows that are left.
//
// Invariant, while k ≥ 50:
// - each group has a pure row and a mixed row, and they are not both full;
// - ⌊k/2⌋ − 2(ℓ + 1) rows hold only small jobs, and none is full;
// - the other ⌈k/2⌉ rows are empty.
// A new largest size changes no row: the jobs in it count as if they had grown with its group.
//
// No load exceeds twice the average plus 58 times the largest size, all in rounded sizes. That is
// 120 times the optimum, with a cap or without. Where the proof allows any slot, the job takes that
// of the least-loaded machine.
import type {
  Guarantee,
  JsonObject,
  Scheduler,
  SchedulerAlgorithm,
  SchedulerOptions,
  SchedulerState,
} from "@evenkeel/core";
import { BaseScheduler, damagedState, describeScheduler } from "@evenkeel/core/internal";
import { floorLog2, workingCap } from "./binary-scale.js";
import { drawRows, type Row } from "./rows/draw-rows.js";
import {
  FEW_ROWS,
  firstLayout,
  groupCount,
  type Layout,
  recallLayout,
  smallRowCount,
} from "./rows/row-layout.js";
import { LiveRow, RowPair } from "./rows/row-pair.js";
import { SmallRows } from "./rows/small-rows.js";

/** A scheduler whose rows can be inspected. */
export interface RowsScheduler extends Scheduler {
  /**
   * A copy of all `cap` rows, removed ones included. A job never changes its row, nor a row with
   * jobs its place in the list. With no cap, or one above 10,000, unused rows are left out.
   */
  rows(): Row[];
}

class Rows extends BaseScheduler implements RowsScheduler {
  private readonly pairs: RowPair[];
  private readonly small = new SmallRows(this.ledger, () => this.used++);
  private readonly removed: number[];
  private readonly rowOfJob: number[];
  private used: number;

  constructor(options: SchedulerOptions, saved?: SchedulerState) {
    super("rows", options, saved);
    const { cap, jobCount } = this;
    const layout = saved ? recallLayout(saved.memory, cap, jobCount) : firstLayout(cap);
    this.used = layout.used;
    this.removed = layout.removed;
    this.rowOfJob = layout.rowOfJob;
    this.pairs = this.furnish(layout);
    this.small.topUp(smallRowCount(this.left));
  }

  get guarantee(): Guarantee {
    return { ratio: Math.min(this.trivialRatio, 120), migration: 0 };
  }

  rows(): Row[] {
    return drawRows(this.layout(), this.ledger);
  }

  protected arrive(job: number): void {
    const { ledger } = this;
    if (this.left <= FEW_ROWS) return ledger.put(job, ledger.lightWithRoom.winner);
    const size = ledger.sizes[job];
    const group = size === 0 ? Infinity : floorLog2(ledger.largest) - floorLog2(size);
    if (group < this.pairs.length) this.placeInGroup(job, group);
    else this.placeSmall(job);
  }

  protected override memory(): JsonObject {
    return this.layout();
  }

  /** The k of the invariant. */
  private get left(): number {
    return workingCap(this.cap) - this.removed.length;
  }

  /** Whether ℓ has fallen, so that the jobs of the last group are small now. */
  private get groupTooMany(): boolean {
    return this.left > FEW_ROWS && this.pairs.length > groupCount(this.left);
  }

  private placeInGroup(job: number, group: number): void {
    const pair = this.pairs[group];
    const machine = pair.lightest.find();
    this.ledger.put(job, machine);
    this.rowOfJob.push(pair.fill(machine));
    if (!pair.full) return;
    this.removed.push(pair.pure.number, pair.mixed.number);
    if (this.left <= FEW_ROWS) return;

    // The paper's cases 1, 2 and 3, in this order.
    if (!this.groupTooMany) {
      this.renew(group, this.small.release());
    } else if (group === this.pairs.length - 1) {
      this.pairs.pop();
    } else {
      const [fuller, other] = this.dissolveLastGroup();
      this.renew(group, fuller);
      this.makeSmall(other);
    }
    this.small.topUp(smallRowCount(this.left));
  }

  private placeSmall(job: number): void {
    const machine = this.small.lightest.find();
    this.ledger.put(job, machine);
    const { number, full } = this.small.fill(machine);
    this.rowOfJob.push(number);
    if (!full) return;
    this.removed.push(number);

    // The paper leaves out that ℓ can fall here too, and that a row it sets free can be full.
    while (this.groupTooMany) for (const row of this.dissolveLastGroup()) this.makeSmall(row);
    this.small.topUp(smallRowCount(this.left));
  }

  private renew(group: number, mixed: LiveRow): void {
    this.pairs[group] = new RowPair(this.ledger, new LiveRow(this.used++, this.machines), mixed);
  }

  /** Returns its rows, the fuller first. */
  private dissolveLastGroup(): LiveRow[] {
    const [{ pure, mixed }] = this.pairs.splice(-1);
    return pure.filled >= mixed.filled ? [pure, mixed] : [mixed, pure];
  }

  private makeSmall({ number, taken, full }: LiveRow): void {
    if (full) this.removed.push(number);
    else
      this.small.adopt(
        number,
        [...taken.keys()].filter((machine) => taken[machine] === 1),
      );
  }

  private layout(): Layout {
    const structured = this.left > FEW_ROWS;
    const pairs = structured ? this.pairs : [];
    return {
      used: this.used,
      pure: pairs.map((pair) => pair.pure.number),
      mixed: pairs.map((pair) => pair.mixed.number),
      small: structured ? this.small.list() : [],
      removed: this.removed.slice(),
      rowOfJob: this.rowOfJob.slice(),
    };
  }

  /** Marks the slots that the jobs on the books have taken, and returns the pairs. */
  private furnish({ pure, mixed, small, rowOfJob }: Layout): RowPair[] {
    const { ledger, machines } = this;
    const holders = new Map([...pure, ...mixed, ...small].map((row) => [row, [] as number[]]));
    rowOfJob.forEach((row, job) => holders.get(row)?.push(ledger.homes[job]));
    const rowOf = (number: number): LiveRow => {
      const row = new LiveRow(number, machines);
      for (const machine of holders.get(number) ?? []) row.fill(machine);
      return row;
    };
    for (const number of small) this.small.adopt(number, holders.get(number) ?? []);
    const pairs = pure.map(
      (number, group) => new RowPair(ledger, rowOf(number), rowOf(mixed[group])),
    );
    const sound =
      [...holders.values()].every((held) => new Set(held).size === held.length) &&
      small.every((number) => holders.get(number)?.length !== machines) &&
      !pairs.some((pair) => pair.full);
    if (sound) return pairs;
    throw damagedState("a row holds too many jobs");
  }
}

/** The online rule with a constant ratio, 120, for any number of machines and any cap. */
export function createRowsScheduler(options: SchedulerOptions): RowsScheduler {
  return new Rows(options);
}

export const rows: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "rows",
    model: "online",
    summary: "Fills rows of one slot per machine with jobs of like size.",
    range: "any m and k",
    guarantee: "ratio min(m, k, 120)",
    options: [],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new Rows(options, saved),
);
