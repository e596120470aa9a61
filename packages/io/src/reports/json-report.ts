import type { Context } from "../context.js";
import { isJestJson, readJestJson } from "./jest-json.js";
import { isPlaywrightJson, readPlaywrightJson } from "./playwright-json.js";
import type { Report } from "./report.js";
import { isTimingsFile, readTimingsFile } from "./timings-file.js";

/** Undefined if the parsed JSON is no test report. */
export function readJsonReport(value: unknown, context: Context): Report | undefined {
  if (isTimingsFile(value)) return readTimingsFile(value, context);
  if (isJestJson(value)) return readJestJson(value, context);
  return isPlaywrightJson(value) ? readPlaywrightJson(value, context) : undefined;
}
