import { statSync } from "node:fs";
import { dirname } from "node:path";
import { type Cap, EvenkeelError } from "@evenkeel/core";
import { printable, quote } from "@evenkeel/core/internal";
import { planChunks } from "@evenkeel/io";
import { readReport, rowsToCsv } from "@evenkeel/io/internal";
import { planShards, type ShardPlan } from "@evenkeel/shard";
import { describeShard, missingTimings, timingsOf } from "@evenkeel/shard/internal";
import { stdout } from "../channel.js";
import type { OutputFlags, ReadFlags } from "../flags.js";
import { readBytes, readOptions, readPlanFile, STDIN } from "../input.js";
import { chooseOutput, deliver, formatOfFile, isSameFile, type Output, toJson } from "../output.js";
import { checkWritable, replaceFile } from "../replace-file.js";
import { tell, warn } from "../terminal.js";

interface Flags extends OutputFlags, ReadFlags {
  readonly timings: string;
  readonly cap?: Cap | "none";
  readonly plan?: string;
  readonly savePlan?: string;
  readonly maxMoves?: number;
  readonly tolerance?: number;
  readonly null?: boolean;
}

function badUsage(message: string): EvenkeelError {
  return new EvenkeelError("INVALID_OPTION", message);
}

function parseShard(text: string): [shard: number, shards: number] {
  const [shard, shards] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (shard >= 1 && shard <= shards) return [shard, shards];
  throw badUsage(`${quote(text)} is no shard; use I/N with I from 1 to N, such as 1/4`);
}

/** Any other fault is left for the reading to report: another shard may well have the file. */
function isMissing(path: string): boolean {
  try {
    return path !== STDIN && path !== "" && !statSync(path);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT";
  }
}

async function namesOnStdin(): Promise<string[]> {
  const bytes = await readBytes(STDIN);
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new EvenkeelError("INVALID_INPUT", "the tests on standard input must be UTF-8 text");
  }
  return text.split(text.includes("\0") ? "\0" : /\r?\n/).filter((name) => name.trim() !== "");
}

async function readTests(given: readonly string[]): Promise<string[]> {
  const piped = given.includes(STDIN) || (given.length === 0 && !process.stdin.isTTY);
  const tests = [...given.filter((name) => name !== STDIN), ...(piped ? await namesOnStdin() : [])];
  if (tests.length > 0) return tests;
  // The names in the timings would not do: a new test would never run.
  throw badUsage("there are no tests; list them as arguments, or on standard input");
}

async function readTimings(flags: Flags): Promise<Map<string, number> | undefined> {
  const path = flags.timings;
  if (isMissing(path)) return void warn(missingTimings(path));
  const { report, warnings } = readReport(await readBytes(path), readOptions(path, flags));
  warn(...warnings);
  return timingsOf(report);
}

function checkFlags({ plan, savePlan, maxMoves, tolerance, timings, out }: Flags): void {
  if (plan === undefined && (maxMoves ?? tolerance) !== undefined) {
    throw badUsage("--max-moves and --tolerance need a plan to stay close to; add --plan");
  }
  if (savePlan === undefined) return;
  if (plan !== undefined && isSameFile(plan, savePlan)) {
    throw badUsage(
      `--save-plan ${savePlan} would change the plan under the other shards; name another`,
    );
  }
  if ([timings, out, STDIN].some((path) => path !== undefined && isSameFile(path, savePlan))) {
    throw badUsage(`--save-plan ${savePlan} is already in use; name another`);
  }
  checkWritable(savePlan);
}

function asList(plan: ShardPlan, shard: number, nul: boolean, { file }: Output): string {
  // Every shard refuses, so that the run cannot pass with a test left out.
  const broken = plan.shards.flat().find((name) => !nul && /[\r\n]/.test(name));
  if (broken !== undefined) throw badUsage(`${quote(broken)} holds a line break; use --null`);
  const shown = file === undefined && stdout.terminal ? printable : String;
  // A runner would take a leading dash for an option.
  const names = plan.shards[shard - 1].map((name) => shown(name).replace(/^-/, "./-"));
  return names.map((name) => name + (nul ? "\0" : "\n")).join("");
}

function render(plan: ShardPlan, shard: number, flags: Flags, output: Output): string {
  if (output.format === "table") return asList(plan, shard, flags.null === true, output);
  const tests = plan.shards[shard - 1];
  const rows = tests.map((name) => [name]);
  if (output.format === "csv") return rowsToCsv(["test"], rows);
  const { timed, untimed, unused, moved, fingerprint } = plan;
  const [shards, seconds] = [plan.shards.length, plan.seconds?.[shard - 1] ?? null];
  return toJson({ shard, shards, tests, seconds, timed, untimed, unused, moved, fingerprint });
}

function save(path: string, plan: ShardPlan): void {
  replaceFile(path, planChunks(plan, formatOfFile(path) === "csv" ? "csv" : "json"));
}

export async function run(which: string, given: string[], flags: Flags): Promise<void> {
  const [shard, shards] = parseShard(which);
  const { maxMoves, tolerance, plan: planPath, savePlan } = flags;
  checkFlags(flags);
  const output = chooseOutput(flags, [flags.timings, planPath ?? flags.timings]);
  const timings = await readTimings(flags);
  const tests = await readTests(given);
  const cap = flags.cap === "none" ? null : flags.cap;
  const options = { shards, timings, timingsFolder: dirname(flags.timings), cap };
  // The new file is read back like any other, so this shard agrees with those that find it there.
  if (planPath !== undefined && isMissing(planPath)) {
    save(planPath, planShards(tests, options));
    warn(
      `there was no plan ${planPath}, so this run wrote one; only --save-plan keeps later changes`,
    );
  }
  const previous = planPath === undefined ? undefined : await readPlanFile(planPath, flags);
  const plan = planShards(tests, { ...options, previous, maxMoves, tolerance });
  const text = render(plan, shard, flags, output);
  const { warnings, summary } = describeShard(plan, shard);
  warn(...warnings);
  if (plan.shards[shard - 1].length === 0) {
    warn("given no file, many runners run every test; skip the runner, as xargs -r does");
  }
  tell(summary);
  if (savePlan !== undefined) save(savePlan, plan);
  await deliver(output, text);
}
