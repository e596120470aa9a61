// The report of `jest --json`, which Vitest's JSON reporter imitates. Both run a file whole.
import type { Context } from "../../context.js";
import { type Fields, isFields } from "../../text/parse-json.js";
import type { Report } from "../report.js";
import { Tally } from "../tally.js";
import { labelAt, numberAt, objectsAt, textAt } from "./fields.js";

function addFile(file: Fields, tally: Tally, context: Context): void {
  const name = textAt(file, "name", context);
  const cases = objectsAt(file, "assertionResults", context);
  tally.openSuite();
  for (const test of cases) {
    const outcome = test.status === "passed" || test.status === "failed" ? test.status : "skipped";
    const id = labelAt(test, "fullName") ?? labelAt(test, "title");
    tally.add(name, id, numberAt(test, "duration", context) / 1000, outcome);
  }
  // The file did not load, or a hook failed.
  const broke = file.status === "failed" && !cases.some(({ status }) => status === "failed");
  if (broke || cases.length === 0) tally.add(name, undefined, 0, broke ? "failed" : "passed");
  const span = numberAt(file, "endTime", context) - numberAt(file, "startTime", context);
  const empty = cases.length === 0 && file.assertionResults !== undefined;
  tally.closeSuite(file.startTime && !empty ? span / 1000 : 0);
}

export function readJest(report: Fields, context: Context): Report | undefined {
  if (!Array.isArray(report.testResults)) return undefined;
  const tally = new Tally();
  const files = objectsAt(report, "testResults", context);
  for (const file of files) addFile(file, tally, context);
  // Of the two, only Vitest gives a case `meta`.
  if (files.some((file) => isFields(objectsAt(file, "assertionResults", context)[0]?.meta))) {
    const better = "@evenkeel/shard/vitest-reporter, or the junit reporter";
    context.warn(null, `Vitest's JSON leaves out beforeAll and afterAll; use ${better}`);
  }
  return { format: "Jest or Vitest JSON", tests: tally.tests(), unsplit: true };
}
