// The options of the cascade, and the checks on a placement to start from.
import { EvenkeelError, type Placement, type SchedulerOptions } from "@evenkeel/core";
import { checkMachines, checkOptions, invalidOption, plural, quote } from "@evenkeel/core/internal";

export interface CascadeOptions extends SchedulerOptions {
  /** An arrival or a departure may move this many times its own size. By default 2. */
  readonly migration?: number;
  /** Levelling stops within this share of the lower bound. By default 0.02. */
  readonly tolerance?: number;
  /** The jobs that are there already. Starting moves none of them. */
  readonly from?: Placement;
}

export interface CascadeOptionsFrom extends Omit<CascadeOptions, "machines"> {
  readonly from: Placement;
  /** By default those of the placement. Any more start empty. */
  readonly machines?: number;
}

function ruleOf({ rules, speeds, classCap }: Placement): string | undefined {
  if (rules) return "rules; use rebalance";
  if (classCap !== undefined) return "a cap on classes; leave that out to go on without it";
  return speeds?.some((speed) => speed !== 1) ? "speeds; use rebalance" : undefined;
}

function checkPlacement(from: Placement): void {
  const { ids, sizes, assignment, machines } = from;
  if (
    ![ids, sizes, assignment].every((list) => Array.isArray(list) && list.length === ids.length)
  ) {
    throw invalidOption("from", from, "a plan, with ids, sizes and assignment of one length");
  }
  const rule = ruleOf(from);
  if (rule !== undefined) {
    throw new EvenkeelError("NOT_APPLICABLE", `cascade takes no rules, but the plan has ${rule}`);
  }
  checkMachines(machines);
  const stray = assignment.findIndex((at) => !(Number.isInteger(at) && at >= 0 && at < machines));
  if (stray < 0) return;
  const where = `the machine of job ${quote(ids[stray])}`;
  throw invalidOption(where, assignment[stray], `a number from 0 to ${machines - 1}`);
}

/** The options for the base class, with the machines and the cap settled. */
export function poolOf(options: CascadeOptions | CascadeOptionsFrom): SchedulerOptions {
  checkOptions(options);
  const { from, ...rest } = options;
  if (from === undefined || from === null) return options as CascadeOptions;
  checkPlacement(from);
  const { machines = from.machines, cap = from.cap } = options;
  if (machines < from.machines) {
    const least = `at least the plan's ${plural(from.machines, "machine")}; remove any after that`;
    throw new EvenkeelError("INVALID_OPTION", `start with ${least}`);
  }
  if (cap !== "even") return { ...rest, machines, cap };
  throw new EvenkeelError(
    "NOT_APPLICABLE",
    'cascade cannot keep the plan\'s cap "even"; give a number as the cap, or use rebalance',
  );
}
