// A plan for a terminal: a bar for each machine, then how good the plan is, then what moved.
import { explainBound } from "@evenkeel/core";
import { checkWhole, plural, printable } from "@evenkeel/core/internal";
import { byMachine } from "./by-machine.js";
import { describeSource } from "./describe-source.js";
import { formatNumber, formatPercent } from "./number-format.js";
import { alignRows, paint, rowsToTable } from "./rows.js";
import { pad, shorten, textWidth, wrap } from "./text-width.js";
import type { Source } from "../types.js";
import type { FullPlan } from "./full-plan.js";

/** How to draw the table. The other formats ignore these. */
export interface TableOptions {
  /** Whether to use ANSI colours. Off by default. */
  readonly colour?: boolean;
  /** The columns of the terminal; 100 by default. */
  readonly width?: number;
  /** The files that the jobs came from, to say which columns and units were taken. */
  readonly sources?: readonly Source[];
  /** The makespan that the jobs had before the moves. */
  readonly makespanBefore?: number;
}

/** With more machines than this, only the fullest and the emptiest are shown. */
const MOST_MACHINES = 40;
const AT_EACH_END = 10;
/** With more jobs than this, each machine gets one line. */
const MOST_JOBS = 100;
const MOST_MOVES = 40;
const LABEL_WIDTH = 13;

function bar(share: number, width: number): string {
  const eighths = share > 0 ? Math.max(Math.round(Math.min(share, 1) * width * 8), 1) : 0;
  return "█".repeat(eighths >> 3) + " ▏▎▍▌▋▊▉"[eighths & 7].trim();
}

function shownId(id: string | number, width: number): string {
  const text = String(id);
  const unclear = text === "" || text !== text.trim() || text.includes(", ");
  return shorten(printable(unclear ? JSON.stringify(text) : text), width);
}

/** Every id, on as many lines as it takes. */
function allIds(ids: readonly (string | number)[], width: number): string[] {
  const lines: string[] = [];
  for (const [i, id] of ids.entries()) {
    const item = shownId(id, Math.max(width - 1, 200)) + (i < ids.length - 1 ? "," : "");
    const last = lines.length - 1;
    if (last >= 0 && textWidth(`${lines[last]} ${item}`) <= width) lines[last] += ` ${item}`;
    else lines.push(item);
  }
  return lines;
}

/** As many ids as fit on one line, and the number of the others. */
function firstIds(count: number, idAt: (i: number) => string | number, width: number): string {
  const more = (shown: number): string => (shown < count ? ` +${formatNumber(count - shown)}` : "");
  let line = count > 0 ? shownId(idAt(0), Math.max(width - more(1).length, 8)) : "";
  let shown = 1;
  for (; shown < count; shown++) {
    const longer = `${line}, ${shownId(idAt(shown), width)}`;
    if (textWidth(longer + more(shown + 1)) > width) break;
    line = longer;
  }
  return line + more(shown);
}

function shownMachines(loads: readonly number[]): number[] {
  const all = loads.map((_, machine) => machine);
  if (all.length <= MOST_MACHINES) return all;
  all.sort((a, b) => loads[b] - loads[a]);
  return [...all.slice(0, AT_EACH_END), ...all.slice(-AT_EACH_END)];
}

function machineLines(full: FullPlan, width: number, colour?: boolean): string[] {
  const { plan, loads, makespan, machineNames } = full;
  const { order, starts } = byMachine(plan);
  const shown = shownMachines(loads);
  const [header, ...rows] = alignRows(
    ["machine", ...(plan.speeds ? ["speed"] : []), "jobs", "load"],
    shown.map((machine) => [
      shorten(printable(machineNames[machine]), Math.max(width >> 2, 8)),
      ...(plan.speeds ? [plan.speeds[machine]] : []),
      starts[machine + 1] - starts[machine],
      loads[machine],
    ]),
  );
  const room = Math.max(width - header.length - 4, 16);
  const barWidth = Math.min(Math.floor(room / 3), 24);
  const idWidth = room - barWidth;
  const indent = " ".repeat(header.length + barWidth + 4);
  const hidden = plan.machines - shown.length;
  const listsAll = order.length <= MOST_JOBS;

  const lines = [paint(header, "bold", colour)];
  for (const [row, machine] of shown.entries()) {
    if (hidden > 0 && row === AT_EACH_END) {
      lines.push(paint(`… ${plural(hidden, "machine")} with loads in between`, "dim", colour));
    }
    const jobs = order.subarray(starts[machine], starts[machine + 1]);
    const idAt = (i: number): string | number => plan.ids[jobs[i]];
    const [first = "", ...rest] = listsAll
      ? allIds(
          Array.from(jobs, (job) => plan.ids[job]),
          idWidth,
        )
      : [firstIds(jobs.length, idAt, idWidth)];
    const drawn = bar(loads[machine] / makespan, barWidth);
    const painted = paint(drawn, loads[machine] === makespan ? "yellow" : "cyan", colour);
    const gap = " ".repeat(barWidth - drawn.length);
    lines.push(`${rows[row]}  ${painted}${gap}  ${first}`.trimEnd());
    lines.push(...rest.map((line) => indent + line));
  }
  if (hidden > 0 || !listsAll) {
    lines.push(paint("The JSON and CSV formats list every job.", "dim", colour));
  }
  return lines;
}

function summaryLines(
  { plan, makespan }: FullPlan,
  width: number,
  options: TableOptions,
): string[] {
  const wrapped = (text: string): string => wrap(text, LABEL_WIDTH, width);
  const { cap, classCap, lowerBound, lowerBoundReason } = plan;
  const rules = [
    `${formatNumber(plan.assignment.length)} on ${plural(plan.machines, "machine")}`,
    cap === "even" ? "even counts" : cap && `at most ${formatNumber(cap)} each`,
    classCap && `at most ${plural(classCap, "class", "classes")} each`,
  ];
  const { makespanBefore } = options;
  const before = makespanBefore === undefined ? "" : ` (before: ${formatNumber(makespanBefore)})`;
  const facts = [
    ["jobs", rules.filter(Boolean).join(", ")],
    ["makespan", paint(formatNumber(makespan), "bold", options.colour) + before],
  ];
  if (lowerBound !== undefined) {
    const reason = lowerBoundReason === undefined ? "" : ` (${explainBound(lowerBoundReason)})`;
    const gap = makespan <= lowerBound ? 0 : (makespan - lowerBound) / lowerBound;
    const proved = plan.optimal === true ? ` (${paint("optimal", "green", options.colour)})` : "";
    facts.push(["lower bound", wrapped(formatNumber(lowerBound) + reason)]);
    facts.push(["gap", formatPercent(gap) + proved]);
  }
  for (const source of options.sources ?? []) facts.push(["read", wrapped(describeSource(source))]);
  return facts.map(([label, fact]) => pad(label, LABEL_WIDTH, "left") + fact);
}

function moveLines({ plan, moves }: FullPlan, width: number, colour?: boolean): string[] {
  if (moves === undefined) return [];
  if (moves.length === 0) return ["", "0 moves"];
  const sizes = new Map(moves.map(({ id }) => [String(id), 0]));
  for (const [job, id] of plan.ids.entries()) {
    if (sizes.has(String(id))) sizes.set(String(id), plan.sizes[job]);
  }
  const total = [...sizes.values()].reduce((a, b) => a + b);
  const name = (text: string): string => shorten(printable(text), Math.max(width >> 3, 8));
  const rows = moves
    .slice(0, MOST_MOVES)
    .map(({ id, from, to }) => [
      shownId(id, Math.max((width * 3) / 4 - 18, 12)),
      sizes.get(String(id)),
      name(from),
      name(to),
    ]);
  const hidden = moves.length - rows.length;
  return [
    "",
    `${plural(moves.length, "move")}, of total size ${formatNumber(total)}`,
    rowsToTable(["job", "size", "from", "to"], rows, { colour }).trimEnd(),
    ...(hidden > 0 ? [`… ${formatNumber(hidden)} more; the JSON format lists every move.`] : []),
  ];
}

export function planTable(full: FullPlan, options: TableOptions): string {
  const width = checkWhole("width", options.width ?? 100, 1);
  const lines = [
    ...machineLines(full, width, options.colour),
    ...moveLines(full, width, options.colour),
    "",
    ...summaryLines(full, width, options),
  ];
  return `${lines.join("\n")}\n`;
}
