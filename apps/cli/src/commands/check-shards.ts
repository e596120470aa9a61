import { plural } from "@evenkeel/core/internal";
import { rowsToCsv } from "@evenkeel/io/internal";
import { checkReceipts, readReceipt, type Receipt } from "@evenkeel/shard/internal";
import type { OutputFlags } from "../flags.js";
import { nameOf, readBytes } from "../input.js";
import { chooseOutput, deliver, factLines, toJson } from "../output.js";
import { isMissing } from "../sharding/is-missing.js";
import { warn } from "../terminal.js";

/** A name that stays on one line can be copied. */
const UNWRAPPED = 100_000;

const DISAGREED =
  "the shards had different tests, timings, options or releases of Evenkeel; give them all the same";

export async function run(paths: string[], flags: OutputFlags): Promise<void> {
  const output = chooseOutput(flags, paths);
  // A shard that never started leaves no file. That is what this command is there to find.
  const absent = paths.filter(isMissing);
  const receipts: Receipt[] = [];
  for (const path of paths.filter((given) => !absent.includes(given))) {
    receipts.push(readReceipt(await readBytes(path), nameOf(path)));
  }
  const { shards, tests, lost, repeated, agreed, ...found } = checkReceipts(receipts);
  const problems = [...absent.map((path) => `there is no file ${path}`), ...found.problems];
  const faults: [string, string][] = [
    ...problems.map((problem): [string, string] => ["problem", problem]),
    ...lost.map((test): [string, string] => ["on no shard", test]),
    ...repeated.map(({ test, shards: by }): [string, string] => [
      `on shards ${by.join(", ")}`,
      test,
    ]),
  ];
  const valid = faults.length === 0;
  const gist = valid
    ? `${plural(tests, "test")} on ${plural(shards, "shard")}, each dealt once`
    : `of ${plural(tests, "test")}, ${lost.length} on no shard and ${repeated.length} on several`;
  const text = {
    table: () => factLines([...faults, [valid ? "valid" : "invalid", gist]], UNWRAPPED),
    json: () => toJson({ valid, shards, tests, problems, lost, repeated }),
    csv: () => rowsToCsv(["fault", "subject"], faults),
  }[output.format]();

  if (!agreed) warn(DISAGREED);
  if (!valid) process.exitCode = 1;
  await deliver(output, text, gist);
}
