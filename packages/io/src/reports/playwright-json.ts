// The report of Playwright's JSON reporter. A file takes the sum of all attempts at its tests.
import type { Context } from "../context.js";
import { type Fields, isFields } from "../text/parse-json.js";
import { numberAt, objectsAt, textAt } from "./fields.js";
import { type Report, sumByName, type TestTime } from "./report.js";

/** A spec has a `file` too, but that is where `test()` was called, which may be a shared module. */
function* entriesOf(
  suite: Fields,
  name: string,
  titles: string,
  context: Context,
): Generator<TestTime> {
  for (const spec of objectsAt(suite, "specs", context)) {
    for (const test of objectsAt(spec, "tests", context)) {
      const attempts = objectsAt(test, "results", context).filter(
        ({ status }) => status !== "skipped" && status !== "interrupted",
      );
      const ms = attempts.reduce((sum, attempt) => sum + numberAt(attempt, "duration", context), 0);
      const id = [test.projectName, name, `${titles}${String(spec.title)}`].join("\n");
      yield { name, seconds: ms / 1000, cases: attempts.length > 0 ? [id] : [] };
    }
  }
  for (const inner of objectsAt(suite, "suites", context)) {
    yield* entriesOf(inner, name, `${titles}${String(inner.title)} › `, context);
  }
}

function withSlashes(path: unknown): string {
  return typeof path === "string" ? path.replaceAll("\\", "/") : "";
}

export function isPlaywrightJson(value: unknown): value is Fields {
  return isFields(value) && isFields(value.config) && Array.isArray(value.suites);
}

export function readPlaywrightJson(report: Fields, context: Context): Report {
  const config = report.config as Fields;
  // The report's paths start from `testDir`. People's paths start beside the config file.
  const testDir = withSlashes(config.rootDir);
  const configDir = withSlashes(config.configFile).split("/").slice(0, -1).join("/");
  const base = configDir !== "" && testDir.startsWith(`${configDir}/`) ? configDir : testDir;
  const prefix = `${testDir}/`.slice(base.length + 1);
  const entries = objectsAt(report, "suites", context).flatMap((suite) => {
    const file = withSlashes(textAt(suite, "file", context));
    return [...entriesOf(suite, file, "", context)];
  });
  const tests = sumByName(entries).map((test) => ({ ...test, name: prefix + test.name }));
  return { format: "Playwright JSON", tests, base: base || undefined };
}
