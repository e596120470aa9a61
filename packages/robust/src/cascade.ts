// The cascade: the default robust scheduler, and this project's own.
//
// A job goes to the lightest machine with room, if that is safe. If not, it takes the slot of the
// smallest job on the lightest machine of all, and that job goes where there is room. What is left
// of the budget goes into levelling. cascade/invariant.ts says what is safe, and why.
//
// Guarantee. With migration β the ratio is 2 + max(1, 1/β), and 2 with no cap.
import {
  type Arrival,
  type Departure,
  EvenkeelError,
  type Guarantee,
  type JsonObject,
  type Placement,
  type PoolScheduler,
  type SchedulerAlgorithm,
  type SchedulerState,
} from "@evenkeel/core";
import {
  BaseScheduler,
  checkMachines,
  checkNonNegative,
  describeScheduler,
  invalidOption,
  NOWHERE,
  plural,
  POOL_VERSION,
  recallNumber,
} from "@evenkeel/core/internal";
import { fill } from "./cascade/fill.js";
import { Invariant } from "./cascade/invariant.js";
import { Leveller, MOST_STEPS } from "./cascade/leveller.js";
import { type CascadeOptions, type CascadeOptionsFrom, poolOf } from "./cascade/options.js";
import { Shelves } from "./cascade/shelves.js";

/** When a machine comes or goes, each of its jobs adds a step of levelling, up to this many. */
const MOST_EXTRA_STEPS = 1024;

class Cascade extends BaseScheduler implements PoolScheduler {
  private readonly migration: number;
  private readonly tolerance: number;
  private readonly invariant: Invariant;
  private readonly shelves: Shelves;
  private readonly leveller: Leveller;

  constructor(options: CascadeOptions | CascadeOptionsFrom, saved?: SchedulerState) {
    super("cascade", poolOf(options), saved);
    this.migration = checkNonNegative("migration", options.migration ?? 2);
    this.tolerance = checkNonNegative("tolerance", options.tolerance ?? 0.02);
    if (options.from) this.startFrom(options.from);
    const invariant = (this.invariant = new Invariant(this.ledger, this.migration));
    this.shelves = new Shelves(this.ledger);
    const allows = invariant.allows.bind(invariant);
    this.leveller = new Leveller(this.ledger, this.shelves, this.tolerance, allows);
    if (saved === undefined) return;
    invariant.peakAverage = recallNumber(saved.memory, "peakAverage");
    invariant.peakSize = recallNumber(saved.memory, "peakSize");
    this.leveller.cursor = recallNumber(saved.memory, "cursor");
  }

  get guarantee(): Guarantee {
    const { migration, trivialRatio, invariant } = this;
    const ratio = Math.min(trivialRatio, invariant.ratio);
    if (!this.departed && invariant.isCurrent) return { ratio, migration };
    const weakened = { ratio: trivialRatio, peakRatio: ratio, migration };
    return this.departed ? { ...weakened, departureMigration: migration } : weakened;
  }

  addMachine(): Arrival {
    const { ledger, shelves, leveller } = this;
    const machine = checkMachines(this.machines + 1) - 1;
    shelves.addMachine();
    leveller.reset();
    this.stateVersion = POOL_VERSION;
    leveller.budget = this.migration * (ledger.total / this.machines);
    if (leveller.budget > 0) {
      fill(machine, ledger, shelves, leveller, this.tolerance);
      this.levelAfter(ledger.counts[machine]);
    }
    this.invariant.lowerPeaks();
    return { machine, moves: ledger.settle() };
  }

  removeMachine(machine: number): Departure {
    const { ledger, leveller } = this;
    this.checkRemoval(machine);
    leveller.budget = this.migration * ledger.loads[machine];
    const jobs = this.shelves.removeMachine(machine);
    leveller.reset();
    this.stateVersion = POOL_VERSION;
    this.invariant.raisePeaks(0);
    for (const job of jobs.sort((a, b) => ledger.sizes[b] - ledger.sizes[a])) this.seat(job);
    if (leveller.budget > 0) this.levelAfter(jobs.length);
    const before = (from: number): number =>
      from === this.machines ? machine : from + Number(from >= machine);
    return { moves: ledger.settle().map((move) => ({ ...move, from: before(move.from) })) };
  }

  protected arrive(job: number, _class: string | undefined, previous: number): void {
    const { leveller, invariant } = this;
    const size = this.ledger.sizes[job];
    invariant.raisePeaks(size);
    // A resize keeps what its departure brought, and has moved nothing yet.
    leveller.budget = this.migration * size + (previous === NOWHERE ? 0 : leveller.budget);
    if (previous !== NOWHERE && invariant.allows(previous, size, 0)) leveller.move(job, previous);
    else this.seat(job);
    // With no budget at all, the only freedom is where the new job goes, and that is chosen.
    if (leveller.budget === 0) return;
    leveller.level(this.departed || this.stateVersion === POOL_VERSION ? "arrival" : "growth");
  }

  protected override depart(job: number, size: number, machine: number, returning: boolean): void {
    this.shelves.delete(job, machine);
    this.leveller.budget = this.migration * size;
    if (!returning && this.leveller.budget > 0) this.leveller.level("other");
  }

  protected override settings(): JsonObject {
    return { migration: this.migration, tolerance: this.tolerance };
  }

  protected override memory(): JsonObject {
    const { peakAverage, peakSize } = this.invariant;
    return { peakAverage, peakSize, cursor: this.leveller.cursor };
  }

  /** Places a job that is on no machine. */
  private seat(job: number): void {
    const { ledger, leveller, shelves } = this;
    const size = ledger.sizes[job];
    const roomy = ledger.lightWithRoom.winner;
    if (this.invariant.allows(roomy, size, 0) || ledger.hasRoom(ledger.light.winner)) {
      return leveller.move(job, roomy);
    }
    // The lightest machine carries at most A in k jobs, so its smallest is at most A/k. That is
    // safe anywhere, and since the new job is above τ, it is also within the budget.
    const lightest = ledger.light.winner;
    shelves.seek(lightest, -1);
    leveller.move(shelves.above, roomy);
    leveller.move(job, lightest);
  }

  private levelAfter(jobs: number): void {
    this.leveller.level("other", MOST_STEPS + Math.min(jobs, MOST_EXTRA_STEPS));
  }

  private startFrom({ ids, sizes, assignment }: Placement): void {
    const { ledger } = this;
    for (const [job, machine] of assignment.entries()) {
      if (!ledger.hasRoom(machine)) {
        const most = plural(ledger.cap, "job");
        const message = `the plan has more than ${most} on a machine; raise the cap, or use rebalance`;
        throw new EvenkeelError("DOES_NOT_FIT", message);
      }
      this.adopt(ids[job], sizes[job], machine);
    }
    ledger.settle();
    this.stateVersion = POOL_VERSION;
  }

  private checkRemoval(machine: number): void {
    const { machines, count, cap } = this.ledger;
    if (!Number.isInteger(machine) || machine < 0 || machine >= machines) {
      throw invalidOption("the machine to remove", machine, `a number from 0 to ${machines - 1}`);
    }
    if (machines > 1 && count <= (machines - 1) * cap) return;
    const rest = `the other ${plural(machines - 1, "machine")} with cap ${cap}`;
    const fault =
      machines === 1
        ? "the last machine cannot be removed; add another first"
        : `${plural(count, "job")} do not fit on ${rest}; first add a machine, or remove jobs`;
    throw new EvenkeelError("DOES_NOT_FIT", fault);
  }
}

/** Goes on from a placement. The machines and the cap are by default its own. */
export function createScheduler(options: CascadeOptionsFrom): PoolScheduler;
/** The default scheduler: near the optimum on ordinary sizes, as jobs and machines come and go. */
export function createScheduler(options: CascadeOptions): PoolScheduler;
export function createScheduler(options: CascadeOptions | CascadeOptionsFrom): PoolScheduler {
  return new Cascade(options);
}

export const cascade: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "cascade",
    model: "robust",
    summary: "Takes the lightest machine with room, then spends a budget of moves on levelling.",
    range: "any m and k",
    guarantee: "ratio 3, or 2 + 1/β if β < 1, or 2 with no cap; migration β, as you choose",
    options: ["migration", "tolerance"],
    departures: true,
    capCounts: "jobs",
  },
  (options, saved) => new Cascade(options, saved),
);
