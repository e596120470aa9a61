import type { Context } from "../context.js";
import type { Report } from "./report.js";
import { reportOf } from "./report-of.js";

export function readJsonReport(value: unknown, context: Context): Report | undefined {
  const json = { values: [value], lines: [1], outline: { keys: [], lines: [] } };
  return reportOf({ kind: "json", text: "", json }, context);
}
