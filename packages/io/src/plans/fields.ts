// The members of an object in a JSON plan.
import { EvenkeelError } from "@evenkeel/core";
import { quote } from "@evenkeel/core/internal";
import { type Fields, isFields } from "../text/parse-json.js";

export function damaged(key: string, value: unknown, expected: string): EvenkeelError {
  const found = value === undefined ? "missing" : quote(value);
  return new EvenkeelError("INVALID_INPUT", `${quote(key)} must be ${expected}, but is ${found}`);
}

export function objects(fields: Fields, key: string): Fields[] {
  const list = fields[key];
  if (Array.isArray(list) && list.every(isFields)) return list;
  throw damaged(key, list, "a list of objects");
}

export function figure(fields: Fields, key: string): number | undefined {
  const value = fields[key] ?? undefined;
  if (value === undefined || Number.isFinite(value)) return value as number | undefined;
  throw damaged(key, value, "a number");
}

/** Leaves out the members that are null or undefined. */
export function withoutAbsent<T extends object>(fields: T): T {
  const present = Object.entries(fields).filter(([, value]) => (value ?? null) !== null);
  return Object.fromEntries(present) as T;
}
