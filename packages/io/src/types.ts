import type { BoundReason, ClaimedPlan } from "@evenkeel/core";

/** A job as a file gives it. Its id is always text. */
export interface FileJob {
  readonly id: string;
  readonly size: number;
  readonly class?: string;
}

/** How to read a file. Each option but `name` is also a flag of the command. */
export interface ReadOptions {
  /** What messages call the input. */
  readonly name?: string;
  /** A header in any letter case, or a position from 1. In JSON records, a key. */
  readonly idColumn?: string | number;
  readonly sizeColumn?: string | number;
  readonly classColumn?: string | number;
  /** The decimal mark of the sizes. By default the column as a whole shows it. */
  readonly decimal?: "point" | "comma";
  /** A label that `TextDecoder` knows, such as "shift_jis". A byte-order mark overrides it. */
  readonly encoding?: string;
  /** The sheet of a workbook: a name, or a position from 1. */
  readonly sheet?: string | number;
}

/** What was taken from one file. `describeSource` puts it into words. */
export interface Source {
  readonly name: string;
  /** In words for people, such as "CSV" or "JSON lines". */
  readonly format: string;
  readonly jobCount: number;
  /** True if the file has no ids, so that its jobs are numbered from 1. */
  readonly numbered: boolean;
  /** A header, or a position from 1 where there is none. Absent if there was no choice. */
  readonly idColumn?: string | number;
  readonly sizeColumn?: string | number;
  readonly classColumn?: string | number;
  /** The unit that the sizes are in, such as "seconds" or "bytes", if the file gives one. */
  readonly unit?: string;
  /** Present if it was a comma, or if the other mark separates thousands. */
  readonly decimal?: "point" | "comma";
}

/** What a reader has to tell besides its result. */
export interface Reading {
  /** Each is one printable line that names its file. */
  readonly warnings: string[];
  /** One for each file. */
  readonly sources: Source[];
}

/** The jobs of one or more files, in file order. */
export interface JobFile extends Reading {
  readonly jobs: FileJob[];
}

/** A move between machines known by name. `from` may be a machine that the plan no longer has. */
export interface NamedMove {
  readonly id: string | number;
  readonly from: string;
  readonly to: string;
}

/** A plan as files hold it: its machines have names. */
export interface NamedPlan {
  /** Any `Plan`, or a `Placement` with whichever figures are known. */
  readonly plan: ClaimedPlan & { readonly lowerBoundReason?: BoundReason };
  /** By default "1", "2" and so on. */
  readonly machineNames?: readonly string[];
  /** Present after a rebalance, even if nothing moved. */
  readonly moves?: readonly NamedMove[];
}

/** A plan read from a file. Its figures are claims: `verify` checks them. */
export interface PlanFile extends NamedPlan, Reading {
  readonly plan: Omit<NamedPlan["plan"], "ids"> & { readonly ids: readonly string[] };
  readonly machineNames: readonly string[];
}
