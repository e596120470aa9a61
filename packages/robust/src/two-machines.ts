// Two machines, within 1 + ε of the optimum after every arrival, with a migration that depends on
// ε alone.
//
// The cap picks one of two modes, for good. Up to 9/ε² there are so few jobs that all may be packed
// anew for any job that matters (repack-mode.ts). Above that, or with no cap, a few slots more or
// less matter so little that the small jobs can follow a fixed pattern (list-mode.ts). Each file
// states its invariant and its bound on migration.
//
// "Cardinality Constrained Scheduling in Online Models", section 4.3. docs/two-machines.md has the
// proofs, and says where the method departs from the paper.
import {
  EvenkeelError,
  type Guarantee,
  type JsonObject,
  type Scheduler,
  type SchedulerAlgorithm,
  type SchedulerState,
} from "@evenkeel/core";
import {
  BaseScheduler,
  checkOptions,
  checkPositive,
  describeScheduler,
  plural,
} from "@evenkeel/core/internal";
import { ListMode } from "./two-machines/list-mode.js";
import { RepackMode } from "./two-machines/repack-mode.js";

/** The options of `createTwoMachinesScheduler`. */
export interface TwoMachinesOptions {
  /** 2, if it is given at all. */
  readonly machines?: number;
  /** The most jobs on one machine. */
  readonly cap?: number | null;
  /**
   * The makespan stays within 1 + epsilon times the optimum. At least 0.01; 0.25 by default.
   * Anything above 0.5 acts as 0.5.
   */
  readonly epsilon?: number;
}

/** A scheduler for two machines that stays within 1 + epsilon of the optimum. */
export interface TwoMachinesScheduler extends Scheduler {
  /** "repack" for a cap of at most 9 / epsilon², and "list" for a larger one or none. */
  readonly mode: "repack" | "list";
}

const NAME = "two-machines";
const DEFAULT_EPSILON = 0.25;

/** One repack takes up to 18/ε² jobs, and must stay quick enough for an arrival. */
const LEAST_EPSILON = 0.01;

/** The proofs of list mode go no further. */
const GREATEST_EPSILON = 0.5;

function outOfRange(range: string): EvenkeelError {
  return new EvenkeelError("NOT_APPLICABLE", `${NAME} takes ${range}; use cascade`);
}

class TwoMachines extends BaseScheduler implements TwoMachinesScheduler {
  readonly mode: "repack" | "list";
  private readonly epsilon: number;
  private readonly rule: RepackMode | ListMode;

  constructor(options: TwoMachinesOptions, saved?: SchedulerState) {
    checkOptions(options);
    super(NAME, { ...options, machines: options.machines ?? 2 }, saved);
    const epsilon = checkPositive("epsilon", options.epsilon ?? DEFAULT_EPSILON);
    if (this.machines !== 2) {
      throw outOfRange(`exactly 2 machines, not ${plural(this.machines, "machine")}`);
    }
    if (epsilon < LEAST_EPSILON) {
      throw outOfRange(`an epsilon of at least ${LEAST_EPSILON}, not ${epsilon}`);
    }
    this.epsilon = Math.min(epsilon, GREATEST_EPSILON);
    const root = 3 / this.epsilon;
    this.mode = this.ledger.cap > root * root ? "list" : "repack";
    const Rule = this.mode === "list" ? ListMode : RepackMode;
    this.rule = new Rule(this.ledger, this.epsilon, saved?.memory);
  }

  get guarantee(): Guarantee {
    return { ratio: Math.min(1 + this.epsilon, this.trivialRatio), migration: this.rule.migration };
  }

  protected arrive(job: number): void {
    this.rule.arrive(job);
  }

  protected override settings(): JsonObject {
    return { epsilon: this.epsilon };
  }

  protected override memory(): JsonObject {
    return this.rule.memory();
  }
}

/**
 * A scheduler for two machines whose makespan is at most 1 + epsilon times the optimum after every
 * arrival. `guarantee.migration` bounds what an arrival moves. Jobs cannot leave.
 */
export function createTwoMachinesScheduler(options: TwoMachinesOptions = {}): TwoMachinesScheduler {
  return new TwoMachines(options);
}

/** The description of `createTwoMachinesScheduler`. */
export const twoMachines: SchedulerAlgorithm = /* @__PURE__ */ describeScheduler(
  {
    name: NAME,
    model: "robust",
    summary:
      "Packs the large jobs almost optimally and deals the small ones in a pattern; " +
      "under a small cap, packs all jobs anew when it must.",
    range: "m = 2, any cap or none, ε ≥ 0.01",
    guarantee: "ratio 1 + ε; migration 2k/ε if k ≤ 9/ε², else at most 55/ε² (ε ≤ 1/2)",
    options: ["epsilon"],
    departures: false,
    capCounts: "jobs",
  },
  (options, saved) => new TwoMachines(options, saved),
);
