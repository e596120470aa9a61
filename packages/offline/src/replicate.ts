// Extra copies of the hottest jobs, each of which takes a share of its job's size.
import { type Accessors, EvenkeelError, type JobId, type Plan } from "@evenkeel/core";
import { checkFits, checkMachines, checkOptions, checkWhole } from "@evenkeel/core/internal";
import { duplicateId, firstRepeat, listJobs, plural, Tournament } from "@evenkeel/core/internal";
import { balance, type RuledBalanceOptions } from "./balance.js";
import { rank } from "./problem/rank.js";

/** The options of `balance`, and the number of copies. They are kept apart, and so not together. */
export interface ReplicateOptions<Item> extends Omit<
  RuledBalanceOptions<Item>,
  "apart" | "together"
> {
  /** How many copies there are beyond the first of each job. */
  readonly extraCopies: number;
}

/** One copy of the caller's item. */
export interface Copy<Item> {
  /** That of the job for its first copy, and then `id#2`, `id#3` and so on. */
  readonly id: JobId;
  readonly size: number;
  readonly item: Item;
}

/** The copies of the job at each rank. None gets more than there are machines. */
function handOut(falling: Float64Array, extra: number, machines: number): Int32Array {
  const copies = new Int32Array(falling.length).fill(1);
  const heat = (job: number): number =>
    copies[job] < machines ? -falling[job] / copies[job] : Infinity;
  const hottest = new Tournament(falling.length, heat);
  for (let copy = 0; copy < extra; copy++) {
    const job = hottest.winner;
    copies[job]++;
    hottest.set(job, heat(job));
  }
  return copies;
}

function checkRoom(jobs: number, extra: number, machines: number): void {
  checkFits(jobs + extra, 1, null);
  const room = jobs * (machines - 1);
  if (extra <= room) return;
  throw new EvenkeelError(
    "DOES_NOT_FIT",
    `the copies of a job must be apart, so ${plural(jobs, "job")} on ${plural(machines, "machine")} ` +
      `can have ${plural(room, "extra copy", "extra copies")}, not ${extra}; ask for fewer`,
  );
}

/**
 * Hands out `extraCopies`, each to the job with the largest size per copy, and balances the copies
 * with those of one job on different machines. Every copy is bound by the rules of its job.
 */
export function replicate<Item>(
  items: Iterable<Item>,
  options: ReplicateOptions<Item>,
): Plan<Copy<Item>> {
  checkOptions(options);
  const { apart, together } = options as RuledBalanceOptions<Item>;
  if (apart ?? together) {
    const message =
      "replicate keeps the copies of a job apart itself; leave out apart and together";
    throw new EvenkeelError("NOT_APPLICABLE", message);
  }
  const extra = checkWhole("extraCopies", options.extraCopies, 0);
  const given = options.machines;
  const machines = checkMachines(Array.isArray(given) ? given.length : given);
  const jobs = listJobs(items, options as Accessors<Item>);
  checkRoom(jobs.sizes.length, extra, machines);
  const { falling, order } = rank(jobs.sizes, jobs.ids);
  const counts = new Int32Array(order.length);
  handOut(falling, extra, machines).forEach((count, job) => (counts[order[job]] = count));

  const sources = Array.from(counts).flatMap((count, job) => new Array<number>(count).fill(job));
  const idOf = (job: number): JobId => jobs.ids?.[job] ?? job;
  let number = 0;
  const copies = sources.map((job, at): Copy<Item> => {
    number = sources[at - 1] === job ? number + 1 : 1;
    const id = number === 1 ? idOf(job) : `${idOf(job)}#${number}`;
    return { id, size: jobs.sizes[job] / counts[job], item: jobs.items[job] };
  });
  const clash = firstRepeat(copies.map(({ id }) => id));
  if (clash >= 0) throw duplicateId(copies[clash].id, "one is a copy, so rename the other");

  const ofCopy = <Value>(
    read: ((item: Item, index: number) => Value) | null | undefined,
  ): ((copy: Copy<Item>, at: number) => Value) | undefined =>
    typeof read === "function" ? ({ item }, at) => read(item, sources[at]) : (read ?? undefined);
  return balance(copies, {
    ...options,
    size: undefined,
    id: undefined,
    together: undefined,
    apart: (_, at) => idOf(sources[at]),
    uses: ofCopy(options.uses),
    spread: ofCopy(options.spread),
    on: ofCopy(options.on),
  });
}
