// The cascade: the default robust scheduler, and this project's own.
//
// A job goes to the lightest machine with room, if that is safe. If not, it takes the slot of the
// smallest job on the lightest machine, which is then placed in the same way. What is left of the
// budget goes into levelling.
//
// Invariant. With migration β, let A and P be the largest average load and the largest size so far,
// and τ = (1 + 1/β)·A/k, or 0 with no cap. On each machine, the parts of the sizes above τ add up
// to at most A + P. So a step is safe if the machine that gains ends with a load of at most A + P,
// or gains a job of at most τ.
//
// Guarantee. A load is at most kτ + A + P, so the ratio is 3 + 1/β, and 2 with no cap. A job
// evicts only one that is smaller by a factor of 1 + 1/β, so the evicted sizes add up to less than
// β times the new one. After departures, A and P bound only the largest optimum so far.
import type {
  Guarantee,
  JsonObject,
  Scheduler,
  SchedulerAlgorithm,
  SchedulerOptions,
  SchedulerState,
} from "@evenkeel/core";
import {
  BaseScheduler,
  checkNonNegative,
  describeScheduler,
  NOWHERE,
  recallNumber,
} from "@evenkeel/core/internal";
import { Leveller } from "./cascade/leveller.js";
import { NONE, Shelves } from "./cascade/shelves.js";

export interface CascadeOptions extends SchedulerOptions {
  /** An arrival or a departure may move this many times its own size. By default 2. */
  readonly migration?: number;
  /** Levelling stops within this share of the lower bound. By default 0.02. */
  readonly tolerance?: number;
}

class Cascade extends BaseScheduler {
  private readonly migration: number;
  private readonly tolerance: number;
  /** 1 + 1/β. */
  private readonly stretch: number;
  private readonly shelves: Shelves;
  private readonly leveller: Leveller;
  private peakAverage = 0;
  private peakSize = 0;

  constructor(options: CascadeOptions, saved?: SchedulerState) {
    super("cascade", options, saved);
    this.migration = checkNonNegative("migration", options.migration ?? 2);
    this.tolerance = checkNonNegative("tolerance", options.tolerance ?? 0.02);
    this.stretch = 1 + 1 / this.migration;
    this.shelves = new Shelves(this.ledger);
    this.leveller = new Leveller(this.ledger, this.shelves, this.isSafe.bind(this));
    if (saved === undefined) return;
    this.peakAverage = recallNumber(saved.memory, "peakAverage");
    this.peakSize = recallNumber(saved.memory, "peakSize");
    this.leveller.cursor = recallNumber(saved.memory, "cursor");
  }

  get guarantee(): Guarantee {
    const { migration, trivialRatio } = this;
    const ratio = Math.min(trivialRatio, this.cap === null ? 2 : 2 + this.stretch);
    return this.departed
      ? { ratio: trivialRatio, peakRatio: ratio, migration, departureMigration: migration }
      : { ratio, migration };
  }

  protected arrive(job: number, _class: string | undefined, previous: number): void {
    const { ledger, leveller } = this;
    const size = ledger.sizes[job];
    this.peakAverage = Math.max(this.peakAverage, ledger.total / this.machines);
    this.peakSize = Math.max(this.peakSize, size);
    // A resize keeps what its departure brought, and has moved nothing yet.
    leveller.budget = this.migration * size + (previous === NOWHERE ? 0 : leveller.budget);
    if (previous !== NOWHERE && this.isSafe(previous, size, 0)) leveller.move(job, previous);
    else for (let next = job; next !== NONE;) next = this.seat(next);
    // With no budget at all, the only freedom is where the new job goes, and that is chosen.
    if (leveller.budget > 0) leveller.level(this.tolerance, true);
  }

  protected override depart(job: number, size: number, machine: number, returning: boolean): void {
    this.shelves.delete(job, machine);
    this.leveller.budget = this.migration * size;
    if (!returning && this.leveller.budget > 0) this.leveller.level(this.tolerance, false);
  }

  protected override settings(): JsonObject {
    return { migration: this.migration, tolerance: this.tolerance };
  }

  protected override memory(): JsonObject {
    return { peakAverage: this.peakAverage, peakSize: this.peakSize, cursor: this.leveller.cursor };
  }

  private isSafe(machine: number, gained: number, lost: number): boolean {
    const { peakAverage, ledger } = this;
    return (
      ledger.loads[machine] - lost + gained <= peakAverage + this.peakSize ||
      gained <= this.stretch * (peakAverage / ledger.cap)
    );
  }

  /** Places a job that is on no machine. Returns the job that it evicts, or `NONE`. */
  private seat(job: number): number {
    const { ledger, leveller, shelves } = this;
    const size = ledger.sizes[job];
    const roomy = ledger.lightWithRoom.winner;
    // The lightest machine carries at most the average, so it can take any job.
    const lightest = this.isSafe(roomy, size, 0) ? roomy : ledger.light.winner;
    if (!ledger.hasRoom(lightest)) {
      shelves.seek(lightest, -1);
      const smallest = shelves.above;
      // If this fails, k jobs of nearly this size fit under the average: the job is at most τ.
      if (ledger.sizes[smallest] * this.stretch < size) {
        leveller.move(smallest, NOWHERE);
        leveller.move(job, lightest);
        return smallest;
      }
    }
    leveller.move(job, roomy);
    return NONE;
  }
}

/** The default scheduler: near the optimum on ordinary sizes, with departures and resizes. */
export function createScheduler(options: CascadeOptions): Scheduler {
  return new Cascade(options);
}

export const cascade: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "cascade",
    model: "robust",
    summary: "Takes the lightest machine with room, then spends a budget of moves on levelling.",
    range: "any m and k",
    guarantee: "ratio 3 + 1/β, or 2 with no cap; migration β, as you choose",
    options: ["migration", "tolerance"],
    departures: true,
    capCounts: "jobs",
  },
  (options, saved) => new Cascade(options, saved),
);
