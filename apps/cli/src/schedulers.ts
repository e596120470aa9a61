// The schedulers that the packages describe, found by name and set up from flags.
import { EvenkeelError, type SchedulerAlgorithm } from "@evenkeel/core";
import { checkChoice } from "@evenkeel/core/internal";
import { onlineAlgorithms } from "@evenkeel/online";
import { ordinalAlgorithms } from "@evenkeel/ordinal";
import { robustAlgorithms } from "@evenkeel/robust";
import { flagOf, TUNING_NAMES, type TuningFlags } from "./flags.js";
import { warn } from "./terminal.js";

/** The default comes first. */
export const schedulers: readonly SchedulerAlgorithm[] = [...robustAlgorithms, ...onlineAlgorithms];

export function findNamed<T extends { readonly name: string }>(all: readonly T[], name: string): T {
  const names = all.map((entry) => entry.name);
  return all[names.indexOf(checkChoice("--algorithm", name, names))];
}

export function findScheduler(name: string): SchedulerAlgorithm {
  if (!ordinalAlgorithms.some((pattern) => pattern.name === name)) {
    return findNamed(schedulers, name);
  }
  throw new EvenkeelError(
    "NOT_APPLICABLE",
    `${name} needs all jobs ranked ahead of time; use --algorithm robust-ordinal --pattern ${name}`,
  );
}

/** The flags given that this algorithm reads. */
export function tuningFor(algorithm: SchedulerAlgorithm, flags: TuningFlags): TuningFlags {
  const given = algorithm.options.filter((name) => flags[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, flags[name]]));
}

export function warnOfIgnored(algorithm: SchedulerAlgorithm, flags: TuningFlags): void {
  for (const name of TUNING_NAMES) {
    if (flags[name] === undefined || algorithm.options.includes(name)) continue;
    warn(`${algorithm.name} has no use for ${flagOf(name)}`);
  }
}
