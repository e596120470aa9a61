// The interface that online and robust schedulers share.
import type { SchedulerState } from "./state.js";
import type { JobId, Move, Plan } from "../types.js";

/** What is proved for a scheduler with its own options, as it stands now. */
export interface Guarantee {
  /** The makespan is at most this many times the optimum for the jobs present. */
  readonly ratio: number;
  /** An arrival moves at most this many times its own size. */
  readonly migration: number;
  /** The same for a departure. Present once a job has left or been resized. */
  readonly departureMigration?: number;
  /** The ratio to the largest optimum so far. Present when that optimum may have fallen since. */
  readonly peakRatio?: number;
  /** Present for a scheme that can give up. While false, `ratio` is weaker than was asked for. */
  readonly certified?: boolean;
}

export interface Departure {
  /** Net moves: each job at most once, and never from a machine to itself. */
  readonly moves: readonly Move[];
}

export interface Arrival extends Departure {
  /** Where the job is now. The job itself is never among the moves. */
  readonly machine: number;
}

/** Places jobs as they come. A refused call changes nothing. */
export interface Scheduler {
  /** The name of its algorithm. */
  readonly algorithm: string;
  readonly machines: number;
  readonly cap: number | null;
  readonly jobCount: number;
  /** A copy, made on each read. */
  readonly loads: number[];
  readonly makespan: number;
  /** A quick bound for the jobs present. That of `plan()` takes a sort, and may be higher. */
  readonly lowerBound: number;
  readonly guarantee: Guarantee;
  /** Places a new job. Only an algorithm whose cap counts classes looks at `jobClass`. */
  add(id: JobId, size: number, jobClass?: string): Arrival;
  /** Throws `NOT_APPLICABLE` if the algorithm has no departures. */
  remove(id: JobId): Departure;
  /** A departure and then an arrival, each with its own budget. The job may change machines. */
  resize(id: JobId, size: number): Arrival;
  /** Undefined for a job that is not there. */
  machineOf(id: JobId): number | undefined;
  /** The jobs present, in order of arrival. Later events do not change it. */
  plan(): Plan;
  /** Plain JSON data, from which `restoreScheduler` makes a scheduler that goes on identically. */
  save(): SchedulerState;
}

/** A scheduler whose machines come and go. They are always numbered from 0, with no gaps. */
export interface PoolScheduler extends Scheduler {
  /** Adds a machine after the last, and fills it with few moves. `machine` is its number. */
  addMachine(): Arrival;
  /**
   * Moves a machine's jobs to the others, and takes it away. Each later machine's number falls by
   * one: in the moves, `from` is an old number and `to` a new one, so the two may be equal.
   * Throws `DOES_NOT_FIT` if too few slots would remain.
   */
  removeMachine(machine: number): Departure;
}

/** Tells whether a scheduler, such as a restored one, can gain and lose machines. */
export function isPoolScheduler(scheduler: Scheduler): scheduler is PoolScheduler {
  return "addMachine" in scheduler && "removeMachine" in scheduler;
}
