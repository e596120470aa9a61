// Any ordinal pattern as a robust scheduler (section 4.1 of "Cardinality Constrained Scheduling in
// Online Models").
//
// Sizes round up to powers of q = 1 + ε, and those that round alike are a class. Invariant: the jobs
// hold the ranks 0 to n − 1 by falling class, and each is on the machine that the pattern gives its
// rank. So the ratio is q times the pattern's rate, after departures too.
//
// The order within a class is free, so a class shifts by one rank when a single job goes from one
// end to the other. An arrival shifts each smaller class. Their jobs are at most q^(c−1), q^(c−2), …
// and the new one is above q^(c−1), so it moves less than q/ε times its true size. A departure also
// moves one job of its own class, which makes q²/ε. An event takes one step per smaller class.
import {
  EvenkeelError,
  type Guarantee,
  type JsonObject,
  type Scheduler,
  type SchedulerAlgorithm,
  type SchedulerOptions,
  type SchedulerState,
} from "@evenkeel/core";
import {
  BaseScheduler,
  checkNonNegative,
  checkOptions,
  checkPositive,
  damagedState,
  describeScheduler,
  recallNumbers,
} from "@evenkeel/core/internal";
import type { CustomPattern, PatternName } from "@evenkeel/ordinal";
import {
  type CheckedPattern,
  checkPattern,
  chooseRule,
  type Rule,
} from "@evenkeel/ordinal/internal";
import { levelOf } from "./robust-ordinal-classes.js";

const DEFAULT_EPSILON = 0.5;

/** Any closer to 1, and 1 + ε would lose too many of the digits of ε. */
const LEAST_EPSILON = 1e-6;

export interface RobustOrdinalOptions extends SchedulerOptions {
  /** Sizes within a factor of 1 + ε may count as equal. At least 0.000001; by default 0.5. */
  readonly epsilon?: number;
  /** Sets `epsilon` so that an arrival moves at most this many times its size. Above 1. */
  readonly migration?: number;
  /** By default `phased` with a cap and `snake` without. A table brings its own cap. */
  readonly pattern?: PatternName | CustomPattern;
}

function migrationOf(epsilon: number): number {
  return 1 + 1 / epsilon;
}

function outOfRange(cause: string, wayOut: string): EvenkeelError {
  return new EvenkeelError("NOT_APPLICABLE", `robust-ordinal ${cause}; ${wayOut}, or use cascade`);
}

function epsilonWithin(migration: number): number {
  if (migration <= 1)
    throw outOfRange(`cannot keep to migration ${migration}`, "allow more than 1");
  let epsilon = Math.max(1 / (migration - 1), LEAST_EPSILON);
  while (migrationOf(epsilon) > migration) epsilon *= 1 + Number.EPSILON;
  return epsilon;
}

function chooseEpsilon({ epsilon, migration }: RobustOrdinalOptions): number {
  if (migration !== undefined) checkNonNegative("migration", migration);
  if (epsilon === undefined) {
    return migration === undefined ? DEFAULT_EPSILON : epsilonWithin(migration);
  }
  if (checkPositive("epsilon", epsilon) < LEAST_EPSILON) {
    throw outOfRange(`cannot work to epsilon ${epsilon}`, `give at least ${LEAST_EPSILON}`);
  }
  if (migration === undefined || migrationOf(epsilon) <= migration) return epsilon;
  throw outOfRange(
    `with epsilon ${epsilon} needs migration ${migrationOf(epsilon)}, not ${migration}`,
    "give only one of the two",
  );
}

class RobustOrdinalScheduler extends BaseScheduler {
  private readonly epsilon: number;
  private readonly pattern: CheckedPattern;
  private readonly rule: Rule;
  private readonly jobOfRank: number[] = [];
  private readonly rankOfJob: number[] = [];
  /** The classes that have jobs, largest first: the power of each, and the first of its ranks. */
  private levels: number[] = [];
  private starts: number[] = [];

  constructor(options: RobustOrdinalOptions, saved?: SchedulerState) {
    checkOptions(options);
    const cap = options.cap === Infinity ? null : (options.cap ?? null);
    const pattern = checkPattern(options.pattern ?? (cap === null ? "snake" : "phased"));
    const patternCap = typeof pattern === "string" ? null : pattern.cap;
    super("robust-ordinal", { machines: options.machines, cap: cap ?? patternCap }, saved);
    this.epsilon = chooseEpsilon(options);
    this.pattern = pattern;
    this.rule = chooseRule(pattern, this.machines, this.cap);
    if (saved !== undefined) this.recall(saved.memory);
  }

  get guarantee(): Guarantee {
    const base = 1 + this.epsilon;
    const migration = migrationOf(this.epsilon);
    return {
      ratio: Math.min(base * this.rule.rate, this.trivialRatio),
      migration,
      ...(this.departed && { departureMigration: base * migration }),
    };
  }

  protected arrive(job: number): void {
    const { levels, starts, jobOfRank } = this;
    const level = levelOf(this.ledger.sizes[job], 1 + this.epsilon);
    let hole = jobOfRank.length;
    let index = levels.length - 1;
    for (; index >= 0 && levels[index] < level; index--) {
      this.seat(jobOfRank[starts[index]], hole);
      hole = starts[index]++;
    }
    this.seat(job, hole);
    if (index >= 0 && levels[index] === level) return;
    levels.splice(index + 1, 0, level);
    starts.splice(index + 1, 0, hole);
  }

  protected override depart(job: number): void {
    const { levels, starts, jobOfRank } = this;
    const endOf = (index: number): number => starts[index + 1] ?? jobOfRank.length;
    let hole = this.rankOfJob[job];
    let own = starts.length - 1;
    while (starts[own] > hole) own--;
    for (let index = own; index < starts.length; index++) {
      const last = endOf(index) - 1;
      if (last !== hole) this.seat(jobOfRank[last], hole);
      if (index > own) starts[index]--;
      hole = last;
    }
    jobOfRank.pop();
    if (starts[own] < endOf(own)) return;
    levels.splice(own, 1);
    starts.splice(own, 1);
  }

  protected override settings(): JsonObject {
    const { epsilon, pattern } = this;
    if (typeof pattern === "string") return { epsilon, pattern };
    return { epsilon, pattern: { ...pattern, machineOfRank: pattern.machineOfRank.slice() } };
  }

  protected override memory(): JsonObject {
    return {
      ranks: Array.from(this.ledger.jobs(), (job) => this.rankOfJob[job]),
      // Engines may differ in the last digit of a power, so the classes are not worked out again.
      levels: this.levels.slice(),
      starts: this.starts.slice(),
    };
  }

  private seat(job: number, rank: number): void {
    this.jobOfRank[rank] = job;
    this.rankOfJob[job] = rank;
    this.ledger.put(job, this.rule.machineOf(rank));
  }

  private recall(memory: JsonObject): void {
    const count = this.jobCount;
    const ranks = recallNumbers(memory, "ranks", count);
    const levels = (this.levels = recallNumbers(memory, "levels"));
    const starts = (this.starts = recallNumbers(memory, "starts", levels.length));
    const isRank = (rank: number): boolean => Number.isInteger(rank) && rank >= 0 && rank < count;
    const sound =
      new Set(ranks).size === count &&
      ranks.every(
        (rank, job) => isRank(rank) && this.rule.machineOf(rank) === this.ledger.homes[job],
      ) &&
      (count === 0 || starts[0] === 0) &&
      starts.every(isRank) &&
      starts.every((start, i) => i === 0 || (start > starts[i - 1] && levels[i] < levels[i - 1]));
    if (!sound) throw damagedState("its ranks do not follow the pattern");
    for (let rank = 0; rank < count; rank++) this.jobOfRank.push(0);
    ranks.forEach((rank, job) => this.seat(job, rank));
  }
}

/**
 * Keeps the jobs in an ordinal pattern as they come and go. The ratio is 1 + ε times the pattern's
 * rate, and an arrival moves at most (1 + ε)/ε times its size.
 */
export function createRobustOrdinalScheduler(options: RobustOrdinalOptions): Scheduler {
  return new RobustOrdinalScheduler(options);
}

export const robustOrdinal: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: "robust-ordinal",
    model: "robust",
    summary: "Keeps the jobs in an ordinal pattern, moving one job of each smaller size class.",
    range: "any m and k; migration above 1",
    guarantee: "ratio (1 + ε) · 81/41, or (1 + ε)(2 − 1/m) with no cap; migration (1 + ε)/ε",
    options: ["epsilon", "migration", "pattern"],
    departures: true,
    capCounts: "jobs",
  },
  // The constructor checks that the pattern's name is a known one.
  (options, saved) => new RobustOrdinalScheduler(options as RobustOrdinalOptions, saved),
);
