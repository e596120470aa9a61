// The report of `rspec --format json`. Times are in seconds.
import type { Context } from "../../context.js";
import { type Fields, isFields } from "../../text/parse-json.js";
import type { Report } from "../report.js";
import { Tally } from "../tally.js";
import { labelAt, numberAt, objectsAt, textAt } from "./fields.js";

export function readRspec(report: Fields, context: Context): Report | undefined {
  const { examples, summary } = report;
  if (!Array.isArray(examples)) return undefined;
  const timed = isFields(examples[0]) && "run_time" in examples[0] && "file_path" in examples[0];
  if (!timed && !(isFields(summary) && "example_count" in summary)) return undefined;
  const tally = new Tally();
  for (const example of objectsAt(report, "examples", context)) {
    // The id has the file that ran a shared example, and `file_path` the one that defines it.
    const [, file, id] = /^(.+)(\[[\d:]+\])$/s.exec(labelAt(example, "id") ?? "") ?? [];
    const { status } = example;
    tally.add(
      (file ?? textAt(example, "file_path", context)).replace(/^\.\//, ""),
      id ?? labelAt(example, "full_description"),
      numberAt(example, "run_time", context),
      status === "pending" ? "skipped" : status === "failed" ? status : "passed",
    );
  }
  return { format: "RSpec JSON", tests: tally.tests() };
}
