// Round-robin within groups of like size (the warm-up in section 2.2 of "Cardinality Constrained
// Scheduling in Online Models").
//
// The caller states the largest size P. With L = ⌊log₂ k⌋, group i ≤ L has the sizes in
// (P/2^(i+1), P/2^i], and one more group has the rest. A job whose turn falls on a full machine
// goes to the least-loaded machine with room.
//
// Until a machine is full, the machines differ by at most one job of each group. So one carries at
// most twice the average, 2P for its extra jobs, and P in jobs of the last group. From then on none
// has more than L + 2 free slots. With p the largest size so far, the ratio is L + 4 + 3P/p, which
// is L + 7 once a job of size P has come.
import {
  EvenkeelError,
  type Guarantee,
  type JobId,
  type JsonObject,
  type Scheduler,
  type SchedulerAlgorithm,
  type SchedulerOptions,
  type SchedulerState,
} from "@evenkeel/core";
import {
  BaseScheduler,
  checkPositive,
  damagedState,
  describeScheduler,
  quote,
  recallNumbers,
} from "@evenkeel/core/internal";
import { floorLog2, workingCap } from "./binary-scale.js";

export interface GroupedOptions extends SchedulerOptions {
  /** No job will be larger. The guarantee is at its best once a job of this very size has come. */
  readonly maxSize: number;
}

class GroupedScheduler extends BaseScheduler {
  private readonly maxSize: number;
  /** The machine whose turn it is, for each group. */
  private readonly turns: number[];

  constructor(options: SchedulerOptions & Partial<GroupedOptions>, saved?: SchedulerState) {
    super("grouped", options, saved);
    if (options.maxSize === undefined) {
      throw new EvenkeelError(
        "NOT_APPLICABLE",
        "grouped must know the largest size ahead of time; give maxSize or use rows",
      );
    }
    this.maxSize = checkPositive("maxSize", options.maxSize);
    const groups = floorLog2(workingCap(this.cap)) + 2;
    this.turns = saved
      ? recallNumbers(saved.memory, "turns", groups)
      : new Array<number>(groups).fill(0);
    if (!this.turns.every((machine) => machine in this.ledger.loads)) {
      throw damagedState("it is the turn of a machine that does not exist");
    }
  }

  get guarantee(): Guarantee {
    const ratio = 2 + this.turns.length + 3 * (this.maxSize / this.ledger.largest);
    return { ratio: Math.min(ratio, this.trivialRatio), migration: 0 };
  }

  protected override admit(id: JobId, size: number): void {
    if (size <= this.maxSize) return;
    throw new EvenkeelError(
      "NOT_APPLICABLE",
      `job ${quote(id)} has size ${size}, above the stated largest size ${this.maxSize}; ` +
        "state a larger one, or use rows",
    );
  }

  protected arrive(job: number): void {
    const { ledger, turns } = this;
    let group = 0;
    let doubled = 2 * ledger.sizes[job];
    for (; doubled <= this.maxSize && group < turns.length - 1; doubled *= 2) group++;
    const machine = turns[group];
    turns[group] = (machine + 1) % this.machines;
    ledger.put(job, ledger.hasRoom(machine) ? machine : ledger.lightWithRoom.winner);
  }

  protected override settings(): JsonObject {
    return { maxSize: this.maxSize };
  }

  protected override memory(): JsonObject {
    return { turns: this.turns.slice() };
  }
}

/** Deals each power-of-two group of sizes round-robin. Refuses a job above `maxSize`. */
export function createGroupedScheduler(options: GroupedOptions): Scheduler {
  return new GroupedScheduler(options);
}

export const grouped: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "grouped",
    model: "online",
    summary: "Groups the sizes by powers of two, and deals each group round-robin.",
    range: "the largest size is stated ahead of time",
    guarantee: "ratio min(m, k, ⌊log₂ k⌋ + 7) once a job of the stated size has come",
    options: ["maxSize"],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new GroupedScheduler(options, saved),
);
