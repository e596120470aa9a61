import { statSync } from "node:fs";
import { EvenkeelError } from "@evenkeel/core";
import { plural } from "@evenkeel/core/internal";
import { readReport, type Report, TIMINGS_FORMAT, writeTimingsFile } from "@evenkeel/io/internal";
import { mergeReports, timingsOf } from "@evenkeel/shard/internal";
import type { ReadFlags } from "../flags.js";
import { readBytes, readOptions } from "../input.js";
import { chooseOutput, deliver } from "../output.js";
import { warn } from "../terminal.js";

interface Flags extends ReadFlags {
  readonly out?: string;
  readonly root?: string;
}

async function earlierTimings(path: string | undefined): Promise<Map<string, number>> {
  if (path === undefined || !statSync(path, { throwIfNoEntry: false })?.isFile()) return new Map();
  const { report } = readReport(await readBytes(path), { name: path });
  if (report.format === TIMINGS_FORMAT) return timingsOf(report);
  throw new EvenkeelError(
    "INVALID_INPUT",
    `--out ${path} is not a timings file of Evenkeel's, and would be lost; name another`,
  );
}

export async function run(paths: string[], flags: Flags): Promise<void> {
  const output = chooseOutput({ format: "json", out: flags.out });
  const reports: Report[] = [];
  for (const path of paths) {
    const { report, warnings } = readReport(await readBytes(path), readOptions(path, flags));
    warn(...warnings);
    reports.push(report);
  }
  const earlier = await earlierTimings(output.file);
  const { timings, measured, unknown, warnings } = mergeReports(
    reports,
    earlier,
    flags.root ?? ".",
  );
  warn(...warnings);
  if (measured === 0) warn("no test in these reports has a time");
  const gist = [
    `${plural(measured, "test")} measured`,
    timings.size > measured && `${timings.size - measured} kept`,
    unknown > 0 && `${unknown} without a time`,
  ];
  await deliver(output, writeTimingsFile(timings), gist.filter(Boolean).join(", "));
}
