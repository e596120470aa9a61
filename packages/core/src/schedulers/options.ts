export interface SchedulerOptions {
  readonly machines: number;
  /** The most jobs on one machine. */
  readonly cap?: number | null;
}
