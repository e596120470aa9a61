// The report of our own reporters. It is CTRF, in which the time of a case includes its hooks.
import { printable } from "@evenkeel/core/internal";
import { saveShardFile } from "../shard-file.js";

export interface TimedCase {
  readonly name: string;
  readonly filePath: string;
  /** "other" was meant to run, but the run stopped first. */
  readonly status: "passed" | "failed" | "skipped" | "other";
  /** In milliseconds. */
  readonly duration: number;
}

/** `start` is when the run began, in milliseconds since 1970. */
export function saveReport(path: string, tool: string, start: number, cases: TimedCase[]): void {
  const summary = { tests: cases.length, passed: 0, failed: 0, skipped: 0, pending: 0, other: 0 };
  for (const { status } of cases) summary[status]++;
  // CTRF has whole milliseconds. What rounding takes from one case goes to the next.
  let sum = 0;
  const tests = cases.map((test) => {
    const before = Math.round(sum);
    return { ...test, duration: Math.round((sum += test.duration)) - before };
  });
  const results = { tool: { name: tool }, summary: { ...summary, start, stop: Date.now() }, tests };
  const report = { reportFormat: "CTRF", specVersion: "0.0.0", generatedBy: "evenkeel", results };
  saveShardFile(path, `${printable(JSON.stringify(report))}\n`, "report", '"CTRF"');
}
