// Checks a plan from scratch, taking none of its figures on trust.
import {
  checkCap,
  checkId,
  checkMachines,
  checkSpeeds,
  checkWhole,
  countRange,
} from "./input/checks.js";
import { EvenkeelError } from "./error.js";
import { largestOf, loadsOf } from "./numbers/exact-sums.js";
import { firstRepeat } from "./input/id-index.js";
import { listJobs } from "./input/job-list.js";
import { boundOfJobs } from "./bounds/counting.js";
import type { Accessors, Bound, Cap, JobId, Placement, Plan } from "./types.js";
import { plural, quote } from "./wording.js";

/** A placement, with whichever figures it claims. */
export type ClaimedPlan = Placement &
  Partial<Pick<Plan, "loads" | "makespan" | "lowerBound" | "optimal">>;

export interface VerifyOptions<Item> extends Accessors<Item> {
  /** The jobs that the plan must hold, no more and no fewer. */
  readonly jobs?: Iterable<Item>;
  /** What to call the machines in the problems. By default, their numbers from 0. */
  readonly machineNames?: readonly string[];
}

export interface Verdict {
  readonly valid: boolean;
  /** Each fault in words; the first hundred. */
  readonly problems: readonly string[];
  /** Recounted. Empty when the plan is too damaged to add up. */
  readonly loads: readonly number[];
  readonly makespan: number;
  /** Worked out again by counting. A plan may claim a higher one that a search proved. */
  readonly bound: Bound;
}

const MOST_PROBLEMS = 100;

/** Other programs add up in other orders, and print fewer digits. */
const SLACK = 1e-9;

type Namer = (machine: number) => string;

function differ(a: number, b: number): boolean {
  return !(Math.abs(a - b) <= SLACK * b);
}

function* shapeProblems({ ids, assignment, machines }: Placement): Generator<string> {
  for (let job = 0; job < ids.length; job++) {
    const machine = assignment[job];
    if (!Number.isInteger(machine) || machine < 0 || machine >= machines) {
      yield `job ${quote(ids[job])} is on machine ${quote(machine)}, which does not exist`;
    }
  }
}

function* countProblems(plan: Placement, cap: Cap | null, name: Namer): Generator<string> {
  const { fewest, most } = countRange(plan.ids.length, plan.machines, cap);
  const counts = new Int32Array(plan.machines);
  for (const machine of plan.assignment) counts[machine]++;
  const rule = cap === "even" ? `even counts are from ${fewest} to ${most}` : `the cap is ${cap}`;
  for (const [machine, count] of counts.entries()) {
    if (count < fewest || count > most) {
      yield `${name(machine)} holds ${plural(count, "job")}, but ${rule}`;
    }
  }
}

function* classProblems(plan: Placement, name: Namer): Generator<string> {
  if (plan.classCap === undefined) return;
  const held = new Map<number, Set<JobId>>();
  for (const [job, machine] of plan.assignment.entries()) {
    held.set(machine, (held.get(machine) ?? new Set<JobId>()).add(plan.classes?.[job] ?? job));
  }
  for (const [machine, { size }] of held) {
    if (size > plan.classCap) {
      yield `${name(machine)} holds ${size} classes, but the cap is ${plan.classCap}`;
    }
  }
}

function* claimProblems(plan: ClaimedPlan, loads: number[], name: Namer): Generator<string> {
  const makespan = largestOf(loads);
  for (const [machine, load] of loads.entries()) {
    if (plan.loads !== undefined && differ(plan.loads[machine], load)) {
      yield `${name(machine)} claims load ${quote(plan.loads[machine])}, but its jobs make ${load}`;
    }
  }
  if (plan.makespan !== undefined && differ(plan.makespan, makespan)) {
    yield `the plan claims makespan ${quote(plan.makespan)}, but the largest load is ${makespan}`;
  }
  if (plan.lowerBound === undefined || !differ(plan.lowerBound, makespan)) return;
  if (!(plan.lowerBound < makespan)) {
    yield `the lower bound ${quote(plan.lowerBound)} is above the makespan ${makespan}`;
  } else if (plan.optimal === true) {
    yield `the plan claims to be optimal, but its lower bound ${plan.lowerBound} is below ${makespan}`;
  }
}

function* jobProblems<Item>(plan: Placement, options: VerifyOptions<Item>): Generator<string> {
  if (options.jobs === undefined) return;
  const { ids, sizes } = listJobs(options.jobs, options);
  const planned = new Map(plan.ids.map((id, job) => [id, plan.sizes[job]]));
  for (const [job, size] of sizes.entries()) {
    const id = ids?.[job] ?? job;
    const found = planned.get(id);
    planned.delete(id);
    if (found === undefined) yield `job ${quote(id)} is missing from the plan`;
    else if (differ(found, size))
      yield `job ${quote(id)} has size ${size}, but ${found} in the plan`;
  }
  for (const id of planned.keys()) yield `job ${quote(id)} is in the plan, but not among the jobs`;
}

function firstProblems(...sources: Iterable<string>[]): string[] {
  const problems: string[] = [];
  for (const source of sources) {
    for (const problem of source) if (problems.push(problem) === MOST_PROBLEMS) return problems;
  }
  return problems;
}

/** The plan's own sizes and cap. Throws if it does not even have the form of a plan. */
function readForm(plan: Placement): { sizes: Float64Array; cap: Cap | null } {
  const lists = [plan?.ids, plan?.sizes, plan?.assignment];
  if (!lists.every((list) => Array.isArray(list) && list.length === plan.ids.length)) {
    throw new EvenkeelError(
      "INVALID_INPUT",
      "a plan needs ids, sizes and assignment of one length",
    );
  }
  checkMachines(plan.machines);
  if (plan.speeds !== undefined) checkSpeeds(plan.speeds, plan.machines);
  if (plan.classCap !== undefined) checkWhole("classCap", plan.classCap, 1);
  const repeat = firstRepeat(plan.ids.map(checkId));
  if (repeat >= 0) {
    throw new EvenkeelError("DUPLICATE_ID", `job ${quote(plan.ids[repeat])} is placed twice`);
  }
  const { sizes } = listJobs(plan.sizes, { id: (_, job) => plan.ids[job] });
  return { sizes, cap: checkCap(plan.cap) };
}

function tooDamaged(problems: string[]): Verdict {
  const bound: Bound = { value: 0, reason: { kind: "average" } };
  return { valid: false, problems, loads: [], makespan: 0, bound };
}

/**
 * Checks that each job is on one machine, that the cap holds, and that the figures are those of
 * the jobs. A faulty plan is an answer, not an error. A proof by search is not run again.
 */
export function verify<Item>(plan: ClaimedPlan, options: VerifyOptions<Item> = {}): Verdict {
  let form: ReturnType<typeof readForm>;
  try {
    form = readForm(plan);
  } catch (error) {
    if (error instanceof EvenkeelError) return tooDamaged([error.message]);
    throw error;
  }
  const misplaced = firstProblems(shapeProblems(plan));
  if (misplaced.length > 0) return tooDamaged(misplaced);

  const { sizes, cap } = form;
  const { machines, ids, speeds } = plan;
  const name: Namer = (machine) => `machine ${quote(options.machineNames?.[machine] ?? machine)}`;
  const loads = loadsOf(sizes, plan.assignment, machines, speeds);
  const problems = firstProblems(
    countProblems(plan, cap, name),
    classProblems(plan, name),
    claimProblems(plan, loads, name),
    jobProblems(plan, options),
  );
  const fits = typeof cap !== "number" || ids.length <= machines * cap;
  const bound = boundOfJobs({ sizes, ids }, machines, fits ? cap : null, speeds);
  return { valid: problems.length === 0, problems, loads, makespan: largestOf(loads), bound };
}
