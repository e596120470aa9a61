// Rules as callers give them, and as plans hold them.

/** Names a group or a category. The number 7 and the string "7" are different keys. */
export type RuleKey = string | number | boolean;

/** A machine by its number from 0, or machines by a name or a zone. */
export type Place = number | string;

/** An amount of each further resource, such as `{ memory: 64 }`. */
export type Amounts = Readonly<Record<string, number | undefined>>;

/**
 * "level" makes the largest load small, then the second largest, and so on. "makespan" cares for
 * the largest alone. "mean" is "level" where a load is the mean size of a machine's jobs.
 */
export type Objective = "level" | "makespan" | "mean";

/** What sets one machine apart from the others. */
export interface Machine {
  /** For `on`, and for messages. */
  readonly name?: string;
  /** Its load is its total size over this. By default 1. */
  readonly speed?: number;
  /** What it holds. Its load is the share of that in use, at most 1. Not with `speed`. */
  readonly size?: number;
  /** Its own most jobs, in place of the common cap. Not with the cap "even". */
  readonly cap?: number;
  /** Its own limits, each in place of the common one. */
  readonly limits?: Amounts;
  /** Its rack or site. */
  readonly zone?: string;
}

/** Reads a rule off an item. `undefined`, `null` and "" leave that job free of the rule. */
export type RuleAccessor<Item, Value> = (item: Item, index: number) => Value | null | undefined;

/** The rules that a call may ask for. `null` is no rule, and drops one that a plan holds. */
export interface RuleOptions<Item> {
  /** No load is above it. With no `machines`, the fewest machines are used. */
  readonly maxLoad?: number | null;
  /** The most of each resource on every machine. */
  readonly limits?: Amounts | null;
  /** What a job takes of each resource. */
  readonly uses?: RuleAccessor<Item, Amounts> | null;
  /** Jobs with one key share a machine. */
  readonly together?: RuleAccessor<Item, RuleKey> | null;
  /** Jobs with one key are on different machines, and over the zones as evenly as those allow. */
  readonly apart?: RuleAccessor<Item, RuleKey> | null;
  /** Each machine gets its share of each category. A list gives one category of each kind. */
  readonly spread?: RuleAccessor<Item, RuleKey | readonly (RuleKey | null | undefined)[]> | null;
  /** The machines that a job may take. */
  readonly on?: RuleAccessor<Item, Place | readonly Place[]> | null;
  /** The default is "level". */
  readonly objective?: Objective | null;
}

/** The machines, the cap and the rules of a call. */
export interface RuledMachineOptions<Item> extends RuleOptions<Item> {
  /** A count, or a description of each. */
  readonly machines?: number | readonly Machine[];
  /** The most jobs on one machine, or "even" for job counts that differ by at most one. */
  readonly cap?: number | "even" | null;
}

/** The rules of a plan, as plain data. Lists about jobs run in step with its `ids`. */
export interface Rules {
  /** Present if some machine has more than a name and a speed, or if `on` needs the names. */
  readonly machines?: readonly Machine[];
  readonly maxLoad?: number;
  readonly limits?: Amounts;
  /** For each resource, what each job takes. */
  readonly uses?: Readonly<Record<string, readonly number[]>>;
  readonly together?: readonly (RuleKey | null)[];
  readonly apart?: readonly (RuleKey | null)[];
  /** For each kind of category, that of each job. */
  readonly spread?: readonly (readonly (RuleKey | null)[])[];
  readonly on?: readonly (readonly Place[] | null)[];
  /** The other objectives change no load and forbid no plan, so they are not kept. */
  readonly objective?: "mean";
  /** Binds the next `rebalance`. */
  readonly pinned?: readonly boolean[];
  /** For the next `rebalance`. */
  readonly moveCost?: readonly number[];
}
