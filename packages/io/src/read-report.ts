import { Context } from "./context.js";
import { readJobs } from "./read-jobs.js";
import { recognise } from "./formats/recognise.js";
import type { ReadOptions } from "./types.js";
import { scale, unitNamed } from "./cells/units.js";
import type { Report } from "./reports/report.js";
import { reportOf } from "./reports/report-of.js";

/** What was parsed is dropped on return, so that it is not held while the jobs are read. */
function asReport(
  input: Uint8Array | string,
  context: Context,
): { report?: Report; isJson: boolean } {
  const content = recognise(input, context);
  return { report: reportOf(content, context), isJson: content.kind === "json" };
}

/**
 * The times in a test report, a timings file or any file of named jobs, such as those of
 * pytest-split and Knapsack. Unlike `readJobs`, this leaves unknown times unknown.
 */
export function readReport(
  input: Uint8Array | string,
  options: ReadOptions = {},
): { report: Report; warnings: string[] } {
  const context = new Context(options);
  const { report, isJson } = asReport(input, context);
  if (report !== undefined) return { report, warnings: context.warnings };

  const { jobs, warnings, sources } = readJobs(input, options);
  const [{ format, numbered, unit = "" }] = sources;
  // An empty file is what an interrupted write or download leaves. `{}` was written in full.
  if (jobs.length === 0 ? !isJson : numbered) {
    const message = "this holds no tests with times; restore the file, or delete it to start anew";
    throw context.error("INVALID_INPUT", null, message);
  }
  const known = unitNamed(unit);
  const factor = known?.kind === "seconds" ? known.factor : 1;
  const tests = jobs.map(({ id, size }) => ({ name: id, seconds: scale(size, factor) }));
  return { report: { format, tests }, warnings };
}
