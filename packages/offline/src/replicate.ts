// Extra copies of the hottest jobs, each of which takes a share of its job's size.
import { type Accessors, EvenkeelError, type JobId, type Plan } from "@evenkeel/core";
import { checkMachines, checkOptions, checkWhole, countCopies } from "@evenkeel/core/internal";
import { duplicateId, firstRepeat, listJobs } from "@evenkeel/core/internal";
import { balance, type RuledBalanceOptions } from "./balance.js";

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
  const counts = countCopies(jobs, extra, machines);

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
