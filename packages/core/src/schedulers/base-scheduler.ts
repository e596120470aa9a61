// Everything that schedulers share. An algorithm extends this class with its rule alone.
//
// All checks run before anything changes, which is why a refused call leaves no trace. So `arrive`
// and `depart` must not throw: a rule that refuses some jobs does so in `admit`.
import {
  checkFits,
  checkId,
  checkMachines,
  checkOptions,
  checkSize,
  checkTotal,
  checkWhole,
  duplicateId,
  invalidOption,
  refuseRules,
} from "../input/checks.js";
import { EvenkeelError } from "../error.js";
import type { JobList } from "../input/job-list.js";
import { Ledger, NOWHERE } from "./ledger.js";
import { boundOfJobs } from "../bounds/counting.js";
import { makePlan, type PlanParts } from "../plan.js";
import type { Arrival, Departure, Guarantee, Scheduler } from "./scheduler.js";
import type { SchedulerOptions } from "./options.js";
import { damagedState, type JsonObject, type SchedulerState, sealState } from "./state.js";
import type { Job, JobId, Plan } from "../types.js";
import { quote } from "../wording.js";

export abstract class BaseScheduler implements Scheduler {
  readonly algorithm: string;
  readonly cap: number | null;
  protected readonly ledger: Ledger;
  /** Whether any job has left or been resized. */
  protected departed: boolean = false;
  /** The oldest version of the format that can hold its state. */
  protected stateVersion: number = 1;

  /**
   * With `saved`, its jobs are on the books when this returns, and the handle of each is its
   * position in `saved.jobs`. The subclass then reads its own `saved.memory`.
   */
  constructor(
    algorithm: string,
    options: SchedulerOptions,
    saved?: SchedulerState,
    capCounts: "jobs" | "classes" = "jobs",
  ) {
    checkOptions(options);
    refuseRules(options, algorithm);
    if (((options as { readonly from?: unknown }).from ?? null) !== null) {
      const message = `${algorithm} cannot start from a placement; use cascade`;
      throw new EvenkeelError("NOT_APPLICABLE", message);
    }
    const cap = options.cap ?? Infinity;
    this.algorithm = algorithm;
    const machines = checkMachines(options.machines);
    this.cap = cap === Infinity ? null : checkWhole("a scheduler's cap", cap, 1);
    this.ledger = new Ledger(machines, capCounts === "jobs" ? this.cap : null);
    if (saved !== undefined) this.reload(saved);
  }

  abstract get guarantee(): Guarantee;

  /** Puts the job, which is on the books, on a machine. A resized job was on `previous`. */
  protected abstract arrive(job: number, jobClass: string | undefined, previous: number): void;

  /**
   * Reacts to a job that has just left the books; in a resize it is `returning` at once. Only a
   * rule with departures has it.
   */
  protected depart?(job: number, size: number, machine: number, returning: boolean): void;

  /** Throws if the rule cannot take this job. Changes nothing. */
  protected admit?(id: JobId, size: number, jobClass: string | undefined): void;

  /** The options in force beyond machines and cap, defaults included. */
  protected settings?(): JsonObject;

  /** What the rule needs to go on, beyond the books. Lists of jobs follow `ledger.jobs()`. */
  protected memory?(): JsonObject;

  /** No machine holds more than the total, or more than k largest jobs: true of any plan. */
  protected get trivialRatio(): number {
    return Math.min(this.machines, this.ledger.cap);
  }

  get machines(): number {
    return this.ledger.machines;
  }

  get jobCount(): number {
    return this.ledger.count;
  }

  get loads(): number[] {
    return Array.from(this.ledger.loads);
  }

  get makespan(): number {
    return this.ledger.loads[this.ledger.heavy.winner];
  }

  get lowerBound(): number {
    return this.ledger.lowerBound;
  }

  machineOf(id: JobId): number | undefined {
    const job = this.ledger.handleOf(id);
    return job === undefined ? undefined : this.ledger.homes[job];
  }

  add(id: JobId, size: number, jobClass?: string): Arrival {
    size = this.checkNew(id, size);
    if (jobClass !== undefined && typeof jobClass !== "string") {
      throw invalidOption(`the class of job ${quote(id)}`, jobClass, "a string");
    }
    this.admit?.(id, size, jobClass);
    return this.place(id, size, jobClass, NOWHERE);
  }

  remove(id: JobId): Departure {
    this.withdraw(this.findLeaver(id, "remove"), false);
    return { moves: this.ledger.settle() };
  }

  resize(id: JobId, size: number): Arrival {
    const { ledger } = this;
    const job = this.findLeaver(id, "resize");
    const machine = ledger.homes[job];
    size = checkSize(size, id);
    if (size === ledger.sizes[job]) return { machine, moves: [] };
    checkTotal(ledger.total - ledger.sizes[job], size, id);
    this.admit?.(id, size, undefined);
    this.withdraw(job, true);
    return this.place(id, size, undefined, machine);
  }

  plan(): Plan {
    return makePlan(this.planParts());
  }

  save(): SchedulerState {
    const { ids, sizes, homes } = this.ledger;
    return sealState(this.stateVersion, {
      algorithm: this.algorithm,
      options: { machines: this.machines, cap: this.cap, ...this.settings?.() },
      jobs: this.ledger.jobs().map((job) => [ids[job], sizes[job], homes[job]] as const),
      departed: this.departed,
      memory: this.memory?.() ?? {},
    });
  }

  protected planParts(): PlanParts<Job> {
    const { ledger, machines } = this;
    const handles = ledger.jobs();
    const items = handles.map((job): Job => ({ id: ledger.ids[job], size: ledger.sizes[job] }));
    const sizes = new Float64Array(items.map((item) => item.size));
    const jobs: JobList<Job> = { items, sizes, ids: items.map((item) => item.id) };
    const cap = ledger.cap === Infinity ? null : ledger.cap;
    const assignment = handles.map((job) => ledger.homes[job]);
    return { jobs, machines, cap, assignment, bound: boundOfJobs(jobs, machines, cap) };
  }

  /** Puts a job on the books, on a machine with room, without asking the rule. */
  protected adopt(id: JobId, size: number, machine: number): void {
    this.ledger.put(this.ledger.enter(id, this.checkNew(id, size)), machine);
  }

  private checkNew(id: JobId, size: number): number {
    const { ledger } = this;
    size = checkSize(size, checkId(id));
    if (ledger.handleOf(id) !== undefined) {
      throw duplicateId(id, this.depart ? "use another id, or resize the job" : "use another id");
    }
    checkFits(ledger.count + 1, this.machines, ledger.cap);
    checkTotal(ledger.total, size, id);
    return size;
  }

  private findLeaver(id: JobId, verb: string): number {
    if (this.depart === undefined) {
      throw new EvenkeelError(
        "NOT_APPLICABLE",
        `${this.algorithm} cannot ${verb} job ${quote(id)}; use cascade or robust-ordinal`,
      );
    }
    const job = this.ledger.handleOf(id);
    if (job !== undefined) return job;
    throw new EvenkeelError("UNKNOWN_ID", `there is no job ${quote(id)} to ${verb}; add it first`);
  }

  private place(id: JobId, size: number, jobClass: string | undefined, previous: number): Arrival {
    const job = this.ledger.enter(id, size);
    this.arrive(job, jobClass, previous);
    return { machine: this.ledger.homes[job], moves: this.ledger.settle() };
  }

  private withdraw(job: number, returning: boolean): void {
    const size = this.ledger.sizes[job];
    const machine = this.ledger.homes[job];
    this.departed = true;
    this.ledger.strike(job);
    this.depart?.(job, size, machine, returning);
  }

  private reload({ version, jobs, departed }: SchedulerState): void {
    const { ledger } = this;
    if (!Array.isArray(jobs) || !jobs.every(Array.isArray)) throw damagedState("it has no jobs");
    for (const [id, size, machine] of jobs) {
      if (!Number.isInteger(machine) || !ledger.hasRoom(machine)) {
        throw damagedState(`machine ${quote(machine)} has no slot for job ${quote(id)}`);
      }
      this.adopt(id, size, machine);
    }
    ledger.settle();
    this.departed = departed === true;
    this.stateVersion = version;
  }
}
