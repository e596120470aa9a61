// The timings file of cypress-split. Times are in milliseconds.
import type { Context } from "../../context.js";
import { type Fields, isFields } from "../../text/parse-json.js";
import type { Report } from "../report.js";
import { Tally } from "../tally.js";
import { numberAt, objectsAt, textAt } from "./fields.js";

export function readCypressSplit(report: Fields, context: Context): Report | undefined {
  const { durations } = report;
  if (!Array.isArray(durations)) return undefined;
  if (!durations.some((entry) => isFields(entry) && "spec" in entry && "duration" in entry)) {
    return undefined;
  }
  const tally = new Tally();
  for (const entry of objectsAt(report, "durations", context)) {
    const seconds = numberAt(entry, "duration", context) / 1000;
    tally.add(textAt(entry, "spec", context), undefined, seconds, "passed");
  }
  return { format: "cypress-split timings", tests: tally.tests() };
}
