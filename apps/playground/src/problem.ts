// Mistakes in what a user gave, each tied to the field where it can be mended.
import { EvenkeelError } from "@evenkeel/core";
import { quote } from "@evenkeel/core/internal";
import { formatNumber } from "@evenkeel/io/internal";

/** Plain data, so that it can leave a worker. `field` is empty if no field is to blame. */
export interface Problem {
  readonly field: string;
  readonly message: string;
}

export class FieldError extends Error implements Problem {
  readonly field: string;

  constructor(field: string, message: string) {
    super(message);
    this.field = field;
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof FieldError) return { field: error.field, message: error.message };
  if (error instanceof EvenkeelError) return { field: "", message: error.message };
  console.error(error);
  return { field: "", message: `the playground failed, which is a bug: ${String(error)}` };
}

/** Lays what the library refuses at a field's door. */
export function blame<T>(field: string | ((error: EvenkeelError) => string), act: () => T): T {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof EvenkeelError)) throw error;
    throw new FieldError(typeof field === "string" ? field : field(error), error.message);
  }
}

export function wholeIn(field: string, text: string, least: number, most: number): number {
  const value = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  const range = `from ${least} to ${formatNumber(most)}`;
  const given = text.trim() === "" ? "" : `, not ${quote(text)}`;
  throw new FieldError(field, `use a whole number ${range}${given}`);
}

/** Undefined for an empty field. */
export function optionalWholeIn(...given: Parameters<typeof wholeIn>): number | undefined {
  return given[1].trim() === "" ? undefined : wholeIn(...given);
}

export function named<T extends { name: string }>(
  field: string,
  of: readonly T[],
  name: string,
): T {
  const found = of.find((candidate) => candidate.name === name);
  if (found !== undefined) return found;
  throw new FieldError(field, `${quote(name)} is not on offer here; choose another`);
}
