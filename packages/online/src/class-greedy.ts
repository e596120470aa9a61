// The cap counts classes, not jobs (section 5 of "Cardinality Constrained Scheduling in Online
// Models").
//
// A class stays on the machine that took its first job: of those with room for a class, the one
// that would finish that job first. Each class thus uses one slot, and any mk classes fit.
//
// No machine carries more than the total, so the ratio is m, and no online rule has a better one.
// With speeds it is their sum over the lowest: the total may end up on the slowest machine, while
// the optimum at best keeps all of them busy.
import {
  EvenkeelError,
  type Guarantee,
  type Job,
  type JobId,
  type JsonObject,
  type Scheduler,
  type SchedulerAlgorithm,
  type SchedulerOptions,
  type SchedulerState,
} from "@evenkeel/core";
import {
  BaseScheduler,
  boundOfJobs,
  boundWithSpeeds,
  checkSpeeds,
  damagedState,
  describeScheduler,
  type PlanParts,
  plural,
  quote,
  Tournament,
} from "@evenkeel/core/internal";

export interface ClassGreedyOptions extends SchedulerOptions {
  /** The most classes on one machine. A job without a class is a class of its own. */
  readonly cap?: number | null;
  /** The speed of each machine. A load is then the sum of its sizes divided by its speed. */
  readonly speeds?: readonly number[];
}

class ClassGreedyScheduler extends BaseScheduler {
  private readonly speeds?: readonly number[];
  private readonly slowest: number = 1;
  private readonly ratio: number = this.machines;
  /** The class of each job, in order of arrival. */
  private readonly classes: (string | null)[] = [];
  private readonly homes = new Map<string, number>();
  private readonly classCounts = new Int32Array(this.machines);
  /** The machines with room for a class, by rising sum of sizes. */
  private readonly open = new Tournament(this.machines, () => 0);
  private longest = 0;

  constructor(options: ClassGreedyOptions, saved?: SchedulerState) {
    super("class-greedy", options, saved, "classes");
    if (options.speeds !== undefined) {
      this.speeds = checkSpeeds(options.speeds, this.machines);
      this.slowest = this.speeds.reduce((a, b) => Math.min(a, b));
      this.ratio = this.speeds.reduce((a, b) => a + b) / this.slowest;
      if (this.ratio === Infinity) {
        throw new EvenkeelError(
          "INVALID_OPTION",
          `the sum of the speeds over the lowest, ${this.slowest}, overflows; use speeds nearer to 1`,
        );
      }
    }
    if (saved !== undefined) this.recall(saved.memory);
  }

  get guarantee(): Guarantee {
    return { ratio: this.ratio, migration: 0 };
  }

  override get loads(): number[] {
    return Array.from(this.ledger.loads, (_, machine) => this.finishTime(machine, 0));
  }

  override get makespan(): number {
    return this.longest;
  }

  override get lowerBound(): number {
    const { lowerBound: value, total } = this.ledger;
    if (this.speeds === undefined) return value;
    return boundWithSpeeds({ value, reason: { kind: "average" } }, total, this.speeds).value;
  }

  protected override admit(id: JobId, size: number, jobClass: string | undefined): void {
    if ((this.ledger.total + size) / this.slowest === Infinity) {
      throw new EvenkeelError(
        "TOTAL_OVERFLOW",
        `with job ${quote(id)} of size ${size} a load at speed ${this.slowest} could overflow; ` +
          "divide all sizes by one factor",
      );
    }
    if (this.open.winner >= 0 || this.homeOf(jobClass ?? null) !== undefined) return;
    const { machines, cap } = this;
    throw new EvenkeelError(
      "DOES_NOT_FIT",
      `job ${quote(id)} brings a new class, and the ${plural(machines, "machine")} can hold no ` +
        `more with cap ${cap}; raise the cap, or add a machine`,
    );
  }

  protected arrive(job: number, jobClass: string | undefined): void {
    const machine = this.homeOf(jobClass ?? null) ?? this.firstToFinish(this.ledger.sizes[job]);
    this.ledger.put(job, machine);
    this.record(jobClass ?? null, machine);
  }

  protected override planParts(): PlanParts<Job> {
    const { machines, cap, speeds } = this;
    const parts = super.planParts();
    return {
      ...parts,
      classes: this.classes.slice(),
      ...(cap !== null && { classCap: cap }),
      ...(speeds && {
        speeds: speeds.slice(),
        bound: boundOfJobs(parts.jobs, machines, null, speeds),
      }),
    };
  }

  protected override settings(): JsonObject {
    return this.speeds === undefined ? {} : { speeds: this.speeds.slice() };
  }

  protected override memory(): JsonObject {
    return { classes: this.classes.slice() };
  }

  private homeOf(jobClass: string | null): number | undefined {
    return jobClass === null ? undefined : this.homes.get(jobClass);
  }

  private hasRoom(machine: number): boolean {
    return this.classCounts[machine] < (this.cap ?? Infinity);
  }

  private finishTime(machine: number, extra: number): number {
    return (this.ledger.loads[machine] + extra) / (this.speeds?.[machine] ?? 1);
  }

  private firstToFinish(size: number): number {
    let best = this.open.winner;
    if (this.speeds === undefined) return best;
    // With speeds the order of the machines depends on the size, so it cannot be kept.
    for (let machine = 0; machine < this.machines; machine++) {
      const sooner = this.finishTime(machine, size) < this.finishTime(best, size);
      if (sooner && this.hasRoom(machine)) best = machine;
    }
    return best;
  }

  private record(jobClass: string | null, machine: number): void {
    if (this.homeOf(jobClass) === undefined) this.classCounts[machine]++;
    if (jobClass !== null) this.homes.set(jobClass, machine);
    this.classes.push(jobClass);
    this.open.set(machine, this.hasRoom(machine) ? this.ledger.loads[machine] : Infinity);
    this.longest = Math.max(this.longest, this.finishTime(machine, 0));
  }

  private recall({ classes }: JsonObject): void {
    if (!Array.isArray(classes) || classes.length !== this.jobCount) {
      throw damagedState("it does not give the class of each job");
    }
    for (const [job, jobClass] of classes.entries()) {
      const machine = this.ledger.homes[job];
      const home = this.homeOf(jobClass);
      const fits = home === undefined ? this.hasRoom(machine) : home === machine;
      if (!fits || (jobClass !== null && typeof jobClass !== "string")) {
        throw damagedState(`class ${quote(jobClass)} cannot be on machine ${machine}`);
      }
      this.record(jobClass, machine);
    }
  }
}

/** Keeps each class on one machine, and at most `cap` classes on any. `add` takes the class. */
export function createClassGreedyScheduler(options: ClassGreedyOptions): Scheduler {
  return new ClassGreedyScheduler(options);
}

export const classGreedy: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "class-greedy",
    model: "online",
    summary: "Keeps each class on the machine that could finish its first job soonest.",
    range: "the cap counts classes; machines may have speeds",
    guarantee: "ratio m; with speeds, their sum over the lowest",
    options: ["speeds"],
    departures: false,
    capCounts: "classes",
  },
  (options, saved) => new ClassGreedyScheduler(options, saved),
);
