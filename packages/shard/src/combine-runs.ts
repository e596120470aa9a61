// One time for a test from the reports that have it, which may be shards of a run, or runs.
//
// Reports that timed different cases are taken as shards of one run, and add up. Reports with a
// case in common, or that list none, are different runs, and the median of the runs counts.
import { compareIds } from "@evenkeel/core/internal";
import { medianTime, type TestTime } from "@evenkeel/io/internal";

interface Run {
  seconds: number;
  readonly cases: Set<string>;
}

/** 0 if no report has a time. The order of the reports does not matter. */
export function combineRuns(entries: readonly TestTime[]): number {
  // Large parts first, so that the small ones are left to fill the gaps in their own runs.
  const parts = entries
    .filter(({ seconds }) => seconds > 0)
    .sort(
      (a, b) =>
        b.cases.length - a.cases.length ||
        b.seconds - a.seconds ||
        compareIds(a.cases.join(), b.cases.join()),
    );
  const runs: Run[] = [];
  for (const { seconds, cases } of parts) {
    const lacksAll = (run: Run): boolean => !cases.some((id) => run.cases.has(id));
    let run = cases.length > 0 ? runs.find(lacksAll) : undefined;
    if (run === undefined) runs.push((run = { seconds: 0, cases: new Set() }));
    run.seconds += seconds;
    for (const id of cases) run.cases.add(id);
  }
  return medianTime(runs.map(({ seconds }) => seconds));
}
