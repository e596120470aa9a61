// Typed access to the fields of a JSON report. A field of the wrong type means damage.
import { quote } from "@evenkeel/core/internal";
import type { Context } from "../../context.js";
import { type Fields, isFields } from "../../text/parse-json.js";

export function damaged(fields: Fields, key: string, expected: string, context: Context): Error {
  const fault = `${quote(key)} should be ${expected}, not ${quote(fields[key])}`;
  return context.error("INVALID_INPUT", null, `${fault}; write the report again`);
}

export function textAt(
  fields: Fields,
  key: string,
  context: Context,
  what: string = "a path",
): string {
  const value = fields[key];
  if (typeof value === "string" && value !== "") return value;
  throw damaged(fields, key, what, context);
}

/** 0 if it is absent or negative. */
export function numberAt(fields: Fields, key: string, context: Context): number {
  const value = fields[key] ?? 0;
  if (typeof value === "number" && value < Infinity) return Math.max(value, 0);
  throw damaged(fields, key, "a number", context);
}

/** Empty if it is absent. */
export function objectsAt(fields: Fields, key: string, context: Context): Fields[] {
  const value = fields[key] ?? [];
  if (Array.isArray(value) && value.every(isFields)) return value;
  throw damaged(fields, key, "a list of objects", context);
}

/** Undefined if it is absent, empty or no text. */
export function labelAt(fields: Fields, key: string): string | undefined {
  const value = fields[key];
  return typeof value === "string" && value !== "" ? value : undefined;
}
