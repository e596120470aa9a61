/** The options of the Vitest and Jest sequencers and of the Playwright reporter. */
export interface ShardOptions {
  /**
   * The timings file, from the runner's root folder. By default the environment variable
   * `EVENKEEL_TIMINGS`, else "evenkeel-timings.json".
   */
  readonly timings?: string;
  /** The most files on one shard, or "even" for counts within one. */
  readonly cap?: number | "even";
}
