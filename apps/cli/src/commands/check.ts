import { type Cap, type ClaimedPlan, explainBound, type Verdict, verify } from "@evenkeel/core";
import { plural } from "@evenkeel/core/internal";
import { formatNumber, rowsToCsv } from "@evenkeel/io/internal";
import { balance } from "@evenkeel/offline";
import type { OutputFlags, ReadFlags } from "../flags.js";
import { readJobFiles, readPlanFile } from "../input.js";
import { chooseOutput, deliver, factLines, toJson } from "../output.js";

interface Flags extends OutputFlags, ReadFlags {
  readonly cap?: Cap;
}

/** A bound above what counting shows came from a search. A better plan would prove it false. */
function refuteBound(plan: ClaimedPlan, { valid, bound }: Verdict): string[] {
  const { lowerBound = 0, machines, cap, speeds, classCap } = plan;
  if (!valid || lowerBound <= bound.value || speeds || classCap) return [];
  const { makespan } = balance(plan.sizes, { machines, cap });
  if (makespan >= lowerBound * (1 - 1e-9)) return [];
  return [`the lower bound ${lowerBound} is false: there is a plan with makespan ${makespan}`];
}

export async function run(planPath: string, files: string[], flags: Flags): Promise<void> {
  const output = chooseOutput(flags, [planPath, ...files]);
  const { plan: stored, machineNames } = await readPlanFile(planPath, flags);
  const jobs = files.length > 0 ? (await readJobFiles(files, flags)).jobs : undefined;
  const plan = { ...stored, cap: flags.cap ?? stored.cap };
  const verdict = verify(plan, { jobs, machineNames });
  const problems = [...verdict.problems, ...refuteBound(stored, verdict)];
  const valid = problems.length === 0;
  const { makespan, bound } = verdict;

  const holds = `${plural(plan.ids.length, "job")} on ${plural(plan.machines, "machine")}`;
  const facts: [string, string][] = valid
    ? [
        ["valid", `${holds}, ${plan.cap ? `cap ${plan.cap}` : "no cap"}`],
        ["makespan", formatNumber(makespan) + (makespan <= bound.value ? " (optimal)" : "")],
        ["lower bound", `${formatNumber(bound.value)} (${explainBound(bound.reason)})`],
      ]
    : problems.map((problem) => ["problem", problem]);
  const text = {
    table: () => factLines(facts, output.width),
    json: () => toJson({ valid, problems, makespan, lowerBound: bound.value }),
    csv: () =>
      rowsToCsv(
        ["valid", "makespan", "lowerBound", "problem"],
        (valid ? [""] : problems).map((problem) => [valid, makespan, bound.value, problem]),
      ),
  }[output.format]();

  if (!valid) process.exitCode = 1;
  await deliver(output, text, valid ? "valid" : plural(problems.length, "problem"));
}
