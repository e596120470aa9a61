// The report of Mocha's `json` reporter. Times are in milliseconds, and leave out hooks.
import type { Context } from "../../context.js";
import { type Fields, isFields } from "../../text/parse-json.js";
import type { Report } from "../report.js";
import { Tally } from "../tally.js";
import { labelAt, numberAt, objectsAt, textAt } from "./fields.js";

const HOOK = /^"(?:before|after) (?:all|each)" hook/;

export function readMocha(report: Fields, context: Context): Report | undefined {
  if (!isFields(report.stats) || !Array.isArray(report.tests)) return undefined;
  const titled = report.tests.some((test) => isFields(test) && "fullTitle" in test);
  if (!titled && !Array.isArray(report.passes)) return undefined;
  const titleOf = (test: Fields): string => textAt(test, "fullTitle", context, "a name");
  const tally = new Tally();
  for (const test of objectsAt(report, "tests", context)) {
    const failed = isFields(test.err) && Object.keys(test.err).length > 0;
    const outcome = failed ? "failed" : test.duration === undefined ? "skipped" : "passed";
    const [file, title] = [labelAt(test, "file"), titleOf(test)];
    tally.add(file ?? title, file && title, numberAt(test, "duration", context) / 1000, outcome);
  }
  // The cases after a hook that failed are left out of the report.
  for (const failure of objectsAt(report, "failures", context)) {
    const file = labelAt(failure, "file");
    if (file && HOOK.test(String(failure.title))) tally.add(file, undefined, 0, "unrun");
  }
  return { format: "Mocha JSON", tests: tally.tests() };
}
