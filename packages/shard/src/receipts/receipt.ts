// What one shard was dealt, and what it left to the others. Each receipt lists the whole suite, so
// that a test which no shard took can still be named.
import { EvenkeelError } from "@evenkeel/core";
import { checkHeader, printable } from "@evenkeel/core/internal";
import type { Deal } from "../plan-shards.js";
import { saveShardFile } from "../shard-file.js";

const RECEIPT_FORMAT = "evenkeel-receipt";
const VERSION = 1;

/** One shard's view of one deal. */
export interface Hand {
  readonly fingerprint: string;
  /** The folder that holds all the tests, which their names start from. Empty, or with a slash. */
  readonly folder: string;
  readonly tests: readonly string[];
  readonly others: readonly string[];
}

export interface Receipt {
  /** From 1. */
  readonly shard: number;
  readonly shards: number;
  /** One, except in Vitest 3, which deals each pool on its own. */
  readonly deals: readonly Hand[];
}

export function handOf({ tests, plan, fingerprint }: Deal, shard: number): Hand {
  const idsWhere = (mine: boolean): string[] =>
    tests.filter((_, test) => (plan.assignment[test] === shard - 1) === mine).map(({ id }) => id);
  const folder = tests.length === 0 ? "" : String(plan.ids[0]).slice(0, -tests[0].id.length);
  return { fingerprint, folder, tests: idsWhere(true), others: idsWhere(false) };
}

export function saveReceipt(path: string, { shard, shards, deals }: Receipt): void {
  const fields = { format: RECEIPT_FORMAT, version: VERSION, shard, shards, deals };
  const text = `${JSON.stringify(fields, null, 2).split("\n").map(printable).join("\n")}\n`;
  saveShardFile(path, text, "receipt", `"${RECEIPT_FORMAT}"`);
}

function isHand(value: unknown): value is Hand {
  const { fingerprint, folder, tests, others } = (value ?? {}) as Record<string, unknown>;
  const isTexts = (list: unknown): boolean =>
    Array.isArray(list) && list.every((item) => typeof item === "string");
  return [[fingerprint, folder], tests, others].every(isTexts);
}

/** `name` is what messages call the file. */
export function readReceipt(bytes: Uint8Array, name: string): Receipt {
  let fields: Readonly<Record<string, unknown>>;
  try {
    fields = checkHeader(JSON.parse(new TextDecoder().decode(bytes)), RECEIPT_FORMAT, VERSION);
  } catch (error) {
    const known = error instanceof EvenkeelError;
    const cause = known ? error.message : "this is not valid JSON, so it is no whole receipt";
    throw new EvenkeelError(known ? error.code : "INVALID_INPUT", `${printable(name)}: ${cause}`);
  }
  const { shard, shards, deals } = fields;
  const isCount = (value: unknown): value is number => Number.isSafeInteger(value);
  const numbered = isCount(shard) && isCount(shards) && shard >= 1 && shard <= shards;
  if (numbered && Array.isArray(deals) && deals.length > 0 && deals.every(isHand)) {
    return { shard, shards, deals };
  }
  const fault = numbered ? "lists of tests are" : "number is";
  const message = `${printable(name)}: the receipt's ${fault} damaged; run that shard again`;
  throw new EvenkeelError("INVALID_INPUT", message);
}
