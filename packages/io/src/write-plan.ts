// Plans as text, in pieces, so that millions of jobs need no single string.
import { EvenkeelError } from "@evenkeel/core";
import {
  checkChoice,
  checkMachines,
  firstRepeat,
  invalidOption,
  largestOf,
  loadsOf,
  plural,
  printable,
  quote,
} from "@evenkeel/core/internal";
import { byMachine } from "./by-machine.js";
import { csvCell, jsonString } from "./csv-cell.js";
import { planTable, type TableOptions } from "./plan-table.js";
import type { NamedMove, NamedPlan } from "./types.js";

export type PlanFormat = "table" | "json" | "csv";

/** A plan with its names and loads filled in. */
export interface FullPlan extends NamedPlan {
  readonly machineNames: readonly string[];
  readonly loads: readonly number[];
  readonly makespan: number;
}

export const PLAN_FORMAT = "evenkeel-plan";
export const PLAN_VERSION = 1;

/** Characters in one piece. */
const CHUNK = 1 << 16;

function complete(named: NamedPlan): FullPlan {
  if (named?.plan?.assignment === undefined) {
    throw invalidOption("the plan", named, "given as { plan }, with machineNames if it has them");
  }
  const { plan } = named;
  const machines = checkMachines(plan.machines);
  const machineNames = named.machineNames ?? Array.from({ length: machines }, (_, i) => `${i + 1}`);
  if (machineNames.length !== machines || firstRepeat(machineNames) >= 0) {
    const expected = `a list of ${plural(machines, "different name")}`;
    throw invalidOption("machineNames", machineNames, expected);
  }
  const lost = plan.assignment.findIndex((machine) => machineNames[machine] === undefined);
  if (lost >= 0) {
    const where = `job ${quote(plan.ids[lost])} is on machine ${quote(plan.assignment[lost])}`;
    throw new EvenkeelError("INVALID_INPUT", `${where}; use 0 to ${machines - 1}`);
  }
  const loads =
    plan.loads ?? loadsOf(Float64Array.from(plan.sizes), plan.assignment, machines, plan.speeds);
  const makespan = plan.makespan ?? largestOf(loads);
  return { plan, machineNames, moves: named.moves, loads, makespan };
}

function jsonHead({ plan, makespan }: FullPlan): string {
  const reason = plan.lowerBoundReason;
  const fields = {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    cap: plan.cap ?? null,
    classCap: plan.classCap,
    makespan,
    lowerBound: plan.lowerBound,
    lowerBoundReason: reason?.kind === "largest" ? { ...reason, id: String(reason.id) } : reason,
    optimal: plan.optimal,
  };
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${printable(JSON.stringify(value))},\n`)
    .join("");
}

function jsonMove({ id, from, to }: NamedMove): string {
  return `{ "id": ${jsonString(String(id))}, "from": ${jsonString(from)}, "to": ${jsonString(to)} }`;
}

/** One job to a line, so that two plans can be compared with diff. */
function* jsonChunks(full: FullPlan): Generator<string> {
  const { ids, sizes, classes, speeds } = full.plan;
  const { order, starts } = byMachine(full.plan);
  let text = `{\n${jsonHead(full)}  "machines": [`;
  for (const [machine, name] of full.machineNames.entries()) {
    const speed = speeds === undefined ? "" : `, "speed": ${speeds[machine]}`;
    text += `${machine > 0 ? "," : ""}\n    { "name": ${jsonString(name)}${speed}`;
    text += `, "load": ${full.loads[machine]}, "jobs": [`;
    let opening = '\n      { "id": ';
    for (let i = starts[machine]; i < starts[machine + 1]; i++) {
      const job = order[i];
      const jobClass = classes?.[job] ?? null;
      const closing = jobClass === null ? " }" : `, "class": ${jsonString(jobClass)} }`;
      text += `${opening}${jsonString(String(ids[job]))}, "size": ${sizes[job]}${closing}`;
      opening = ',\n      { "id": ';
      if (text.length < CHUNK) continue;
      yield text;
      text = "";
    }
    text += starts[machine] < starts[machine + 1] ? "\n    ] }" : "] }";
  }
  text += "\n  ]";
  if (full.moves !== undefined) {
    text += ',\n  "moves": [';
    for (const [i, move] of full.moves.entries()) {
      text += `${i > 0 ? "," : ""}\n    ${jsonMove(move)}`;
      if (text.length < CHUNK) continue;
      yield text;
      text = "";
    }
    text += full.moves.length > 0 ? "\n  ]" : "]";
  }
  yield `${text}\n}\n`;
}

function* csvChunks({ plan, machineNames }: FullPlan): Generator<string> {
  const { ids, sizes, assignment, classes } = plan;
  const endings = machineNames.map((name) => `,${csvCell(name)}${classes ? "," : "\n"}`);
  let text = classes ? "id,size,machine,class\n" : "id,size,machine\n";
  for (let job = 0; job < ids.length; job++) {
    text += `${csvCell(String(ids[job]))},${sizes[job]}${endings[assignment[job]]}`;
    const jobClass = classes?.[job];
    if (classes) text += typeof jobClass === "string" ? `${csvCell(jobClass)}\n` : "\n";
    if (text.length < CHUNK) continue;
    yield text;
    text = "";
  }
  yield text;
}

/** The text of `writePlan` in pieces of about 64 kB, each made when it is asked for. */
export function planChunks(
  plan: NamedPlan,
  format: PlanFormat,
  options: TableOptions = {},
): Iterable<string> {
  checkChoice("format", format, ["table", "json", "csv"]);
  const full = complete(plan);
  if (format === "table") return [planTable(full, options)];
  return format === "json" ? jsonChunks(full) : csvChunks(full);
}

/** A plan as a table for people, or as JSON or CSV that `readPlan` reads back. */
export function writePlan(plan: NamedPlan, format: PlanFormat, options: TableOptions = {}): string {
  return [...planChunks(plan, format, options)].join("");
}
