import type { Cap } from "@evenkeel/core";
import { formatNumber, formatPercent } from "@evenkeel/io/internal";
import { balance, type Effort } from "@evenkeel/offline";
import { deliverPlan } from "../deliver-plan.js";
import { countOf, type Machines, namesOf, type OutputFlags, type ReadFlags } from "../flags.js";
import { readJobFiles } from "../input.js";
import { chooseOutput } from "../output.js";
import { withProgress } from "../terminal.js";

interface Flags extends OutputFlags, ReadFlags {
  readonly machines: Machines;
  readonly cap?: Cap;
  readonly effort?: Effort;
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const output = chooseOutput(flags, files);
  const { jobs, sources } = await readJobFiles(files, flags);
  const plan = withProgress((report) =>
    balance(jobs, {
      machines: countOf(flags.machines),
      cap: flags.cap,
      effort: flags.effort,
      onProgress: ({ done, makespan, lowerBound }) =>
        report(() => {
          const gap = formatPercent(makespan / lowerBound - 1);
          return `searching ${Math.floor(100 * done)}%: makespan ${formatNumber(makespan)}, gap ${gap}`;
        }),
    }),
  );
  await deliverPlan(output, { plan, machineNames: namesOf(flags.machines) }, { sources });
}
