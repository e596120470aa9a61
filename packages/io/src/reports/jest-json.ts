// The report of `jest --json`, which Vitest's JSON reporter imitates. Both run a file whole.
import { type Fields, isFields } from "../text/parse-json.js";
import type { Context } from "../context.js";
import { numberAt, objectsAt, textAt } from "./fields.js";
import { type Report, sumByName, type TestTime } from "./report.js";

function entryOf(file: Fields, context: Context): TestTime {
  const name = textAt(file, "name", context);
  const ran = objectsAt(file, "assertionResults", context).filter(
    ({ status }) => status === "passed" || status === "failed",
  );
  // Without a case that ran, the file was skipped or failed to load.
  if (ran.length === 0 && file.assertionResults !== undefined)
    return { name, seconds: 0, cases: [] };
  const span = numberAt(file, "endTime", context) - numberAt(file, "startTime", context);
  const sum = ran.reduce((total, test) => total + numberAt(test, "duration", context), 0);
  return { name, seconds: (span > 0 && file.startTime ? span : sum) / 1000, cases: [] };
}

export function isJestJson(value: unknown): value is Fields {
  return isFields(value) && Array.isArray(value.testResults);
}

export function readJestJson(report: Fields, context: Context): Report {
  const files = objectsAt(report, "testResults", context);
  return {
    format: "Jest or Vitest JSON",
    tests: sumByName(files.map((file) => entryOf(file, context))),
  };
}
