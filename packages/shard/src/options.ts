/** The options of the Vitest and Jest sequencers and of the Playwright reporter. */
export interface ShardOptions {
  /**
   * The timings file, from the runner's root folder. By default the environment variable
   * `EVENKEEL_TIMINGS`, else "evenkeel-timings.json".
   */
  readonly timings?: string;
  /** The most files on one shard, or "even" for counts within one. It keeps each file whole. */
  readonly cap?: number | "even";
  /**
   * Where a shard writes what it was dealt, for `evenkeel check-shards`. It starts from the
   * runner's root folder, and `{shard}` stands for the number. By default `EVENKEEL_RECEIPT`.
   */
  readonly receipt?: string;
}

/** The options of the reporters that record times with their hooks. */
export interface ReportOptions {
  /** Where the report goes, named as `receipt` is. By default `EVENKEEL_REPORT`. */
  readonly report?: string;
}
