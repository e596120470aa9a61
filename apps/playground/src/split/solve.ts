// Reads, plans and draws in the worker. What goes back to the page is small, or is a Blob, so the
// page has the same to do for a million jobs as for ten.
import { type EvenkeelError, explainBound, type Plan } from "@evenkeel/core";
import { printable } from "@evenkeel/core/internal";
import { describeSource, type FileJob, type NamedPlan, planChunks } from "@evenkeel/io";
import { formatNumber, shorten } from "@evenkeel/io/internal";
import { balance, rebalance, type RebalancedPlan } from "@evenkeel/offline";
import { type Mark, type Picture, pictureOf } from "../picture.js";
import { blame, FieldError } from "../problem.js";
import type { State } from "../state.js";
import type { Report } from "../work/report.js";
import { rebalanceCommand, splitCommand } from "./command.js";
import { readMaxMoves, readSettings, readSource, type Settings } from "./settings.js";

const MOST_LISTED = 40;
const LONGEST_ID = 120;

export interface Change {
  readonly moves: number;
  readonly movedSize: number;
  readonly forcedMoves: number;
  readonly newJobs: number;
  readonly makespanBefore: number;
  /** The largest of the moves. Machines are numbered from 0. */
  readonly listed: { id: string; size: number; from: number; to: number }[];
  readonly earlierPlan: Blob;
}

export interface Solution {
  readonly machines: number;
  readonly makespan: number;
  readonly lowerBound: number;
  readonly reason: string;
  readonly optimal: boolean;
  readonly picture: Picture;
  /** For each lane of the picture, the first of its jobs. */
  readonly ids: string[][];
  /** What was read, and any warnings. */
  readonly reading: string[];
  readonly command: string;
  readonly csv: Blob;
  readonly json: Blob;
  /** Present after a rebalance. */
  readonly change?: Change;
}

function shown(id: string | number): string {
  return shorten(printable(String(id)), LONGEST_ID);
}

function fieldAtFault({ code }: EvenkeelError): string {
  return code === "DOES_NOT_FIT" ? "cap" : code === "BUDGET_TOO_SMALL" ? "maxMoves" : "jobs";
}

function fileOf(plan: NamedPlan, format: "csv" | "json"): Blob {
  const type = format === "csv" ? "text/csv" : "application/json";
  return new Blob([...planChunks(plan, format)], { type });
}

function search(jobs: FileJob[], settings: Settings, doing: string, report: Report): Plan<FileJob> {
  report(doing);
  return blame(fieldAtFault, () =>
    balance(jobs, { ...settings, onProgress: ({ done }) => report(doing, done) }),
  );
}

function earlierPlan(earlier: State["earlier"], report: Report): Plan<FileJob> {
  try {
    return search(readSource(earlier).jobs, readSettings(earlier), "Planning as before", report);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    throw new FieldError("mode", `there is no earlier plan to start from: ${error.message}`);
  }
}

function present(
  plan: Plan<FileJob>,
  moves?: NamedPlan["moves"],
  markOf?: (job: number) => Mark,
): Omit<Solution, "reading" | "command"> {
  const { machines, makespan, lowerBound, optimal, loads, sizes, assignment, ids } = plan;
  const picture = pictureOf({
    machines,
    cap: typeof plan.cap === "number" ? plan.cap : null,
    sizes,
    assignment,
    loads,
    scale: makespan,
    largestFirst: true,
    markOf,
    describe(job) {
      const label = shown(ids[job]);
      return { key: `job ${ids[job]}`, label, title: `${label}: ${formatNumber(sizes[job])}` };
    },
  });
  return {
    machines,
    makespan,
    lowerBound,
    optimal,
    reason: explainBound(plan.lowerBoundReason),
    picture,
    ids: picture.lanes.map(({ machine }) =>
      plan.groups[machine].slice(0, MOST_LISTED).map((job) => shown(job.id)),
    ),
    csv: fileOf({ plan }, "csv"),
    json: fileOf({ plan, moves }, "json"),
  };
}

function presentChange(
  before: Plan<FileJob>,
  plan: RebalancedPlan<FileJob>,
): Omit<Solution, "reading" | "command"> {
  const { ids, sizes, moves, movedSize, forcedMoves, makespanBefore } = plan;
  const known = new Set(before.ids);
  const moved = new Set(moves.map((move) => move.id));
  const marks = ids.map((id): Mark => (moved.has(id) ? "moved" : known.has(id) ? "plain" : "new"));
  const named = moves.map(({ id, from, to }) => ({ id, from: `${from + 1}`, to: `${to + 1}` }));
  const change: Change = {
    moves: moves.length,
    movedSize,
    forcedMoves,
    makespanBefore,
    newJobs: marks.filter((mark) => mark === "new").length,
    listed: moves
      .slice(0, MOST_LISTED)
      .map(({ id, from, to }) => ({ id: shown(id), size: sizes[ids.indexOf(id)], from, to })),
    earlierPlan: fileOf({ plan: before }, "json"),
  };
  return { ...present(plan, named, (job) => marks[job]), change };
}

export function solve(state: Pick<State, "jobs" | "split" | "earlier">, report: Report): Solution {
  const settings = readSettings(state.split);
  report("Reading");
  const { jobs, sources, warnings } = readSource(state.jobs);
  const reading = [...sources.map(describeSource), ...warnings];
  if (state.split.mode !== "rebalance") {
    const plan = search(jobs, settings, "Searching", report);
    return { ...present(plan), reading, command: splitCommand(state.jobs, settings) };
  }
  const maxMoves = readMaxMoves(state.split.maxMoves);
  const before = earlierPlan(state.earlier, report);
  report("Rebalancing");
  const { machines, cap } = settings;
  const plan = blame(fieldAtFault, () => rebalance(before, jobs, { machines, cap, maxMoves }));
  const command = rebalanceCommand(state.jobs, settings, maxMoves);
  return { ...presentChange(before, plan), reading, command };
}
