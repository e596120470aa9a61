// What a plan is made from, as its fields hold it.

/** A small table of text. It is replaced as a whole, and never changed in place. */
export type Rows = readonly (readonly string[])[];

/** A list of jobs, and how to read it. */
export type JobSource = {
  name: string;
  /** Text can be edited. Bytes are a file that is too large for that, or is not plain UTF-8. */
  data: string | Uint8Array;
} & Record<Hint, string>;

/** Each holds what the flag of its name takes, and is empty for no rule. */
export type Rules = Record<Rule, string> & {
  /** A column, and the most of it on one machine. */
  limits: Rows;
  /** A header, and a row for each machine. Empty while the machines are all alike. */
  fleet: Rows;
  /** The id of a job, and the name of its machine. */
  pins: Rows;
};

export type SplitSettings = Rules & { machines: string; cap: string; effort: string };

export const EFFORTS = ["fast", "normal", "high"] as const;

/** The fields that settle how a file is read. */
export const HINTS = {
  sizeColumn: "Size column",
  idColumn: "Id column",
  machineColumn: "Machine column",
  decimal: "Decimal mark",
  encoding: "Encoding",
  sheet: "Sheet",
} as const;

export const RULES = {
  objective: "Aim",
  together: "Keep together",
  apart: "Keep apart",
  spread: "Spread evenly",
  on: "Allowed machines",
  maxLoad: "Most load",
  extraCopies: "Extra copies",
  pinned: "Never move",
  moveCost: "Cost of a move",
} as const;

export type Hint = keyof typeof HINTS;
export type Rule = keyof typeof RULES;

/** These bind a rebalance only. */
export const RULES_OF_MOVES: readonly Rule[] = ["pinned", "moveCost"];

export function keysOf<Key extends string>(record: Readonly<Record<Key, unknown>>): Key[] {
  return Object.keys(record) as Key[];
}

function blank<Key extends string>(labels: Readonly<Record<Key, string>>): Record<Key, string> {
  return Object.fromEntries(keysOf(labels).map((key) => [key, ""])) as Record<Key, string>;
}

export const NO_RULES: Readonly<Rules> = { ...blank(RULES), limits: [], fleet: [], pins: [] };

/** A source that is read with no hints. */
export function sourceOf(name: string, data: string | Uint8Array): JobSource {
  return { name, data, ...blank(HINTS) };
}
