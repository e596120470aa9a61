// Tells a whole run of a file from a retry of its failed cases, or a run that stopped early.
import { SKIPPED, type TestTime } from "@evenkeel/io/internal";

/** With this share of all known cases, a run is taken to be of the whole suite. */
const FULL_SHARE = 0.9;

/** How many of its cases ran. 0 if it lists none. */
export function casesRun({ cases }: TestTime): number {
  let count = 0;
  for (const seconds of cases?.values() ?? []) if (seconds !== SKIPPED) count++;
  return count;
}

export function isFullRun(fresh: readonly TestTime[], earlier: readonly TestTime[]): boolean {
  const count = (tests: readonly TestTime[]): number =>
    tests.reduce((sum, test) => sum + casesRun(test), 0);
  return count(fresh) >= FULL_SHARE * count(earlier);
}

/** Cases are counted and not compared, since their names change with their titles and arguments. */
export function isWhole(fresh: TestTime, old: TestTime, fullRun: boolean): boolean {
  if (fresh.stopped === "surely") return false;
  const [now, before] = [casesRun(fresh), casesRun(old)];
  if (now === 0 || before === 0) return !fresh.stopped || fresh.seconds >= old.seconds;
  // What a full run lacks, with no sign of a stop, was deleted.
  return now >= before || (fullRun && !fresh.stopped);
}
