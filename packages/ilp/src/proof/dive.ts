// Whole machines from a solution in fractions.
//
// The configurations with the largest shares are fixed, and the rest is relaxed again. Where the rest no
// longer fits, the next share is tried. A path may leave a choice that did fit only a few times, and
// when all such paths have failed, more often.
import { fillSlots } from "../covering.js";
import { type Column, keyOf, type Packing } from "../relaxation/packing.js";
import { relax, type RelaxOptions, type Share } from "../relaxation/relax.js";

/** What is not yet fixed: jobs of each class, and machines of each bay. */
interface Rest {
  readonly counts: readonly number[];
  readonly machines: readonly number[];
}

const TRIES = 8;
/** So many of the fractional shares are first tried all at once, which saves most of the steps. */
const BOLD_SHARE = 0.1;
const NEARLY_WHOLE = 1e-3;
/** For each class, so many of the latest columns go on to the next step. */
const KEPT_PER_CLASS = 4;

function present(counts: readonly number[]): number[] {
  return counts.flatMap((count, index) => (count > 0 ? index : []));
}

/** Relaxes the rest as a packing of its own, and answers in the terms of the whole. */
function relaxRest(
  packing: Packing,
  rest: Rest,
  options: RelaxOptions,
): { shares: Share[]; pool: Column[] } | undefined {
  const [classes, bays] = [present(rest.counts), present(rest.machines)];
  if (bays.length === 0) return undefined;
  const own: Packing = {
    sizes: classes.map((index) => packing.sizes[index]),
    counts: classes.map((index) => rest.counts[index]),
    bays: bays.map((bay) => ({ ...packing.bays[bay], machines: rest.machines[bay] })),
  };
  const ownIndex = new Map(classes.map((index, at) => [index, at]));
  const start = (options.start ?? []).flatMap(({ bay, configuration }) => {
    const [jobs] = fillSlots([configuration], rest.counts);
    if (jobs.length === 0 || !bays.includes(bay)) return [];
    return {
      bay: bays.indexOf(bay),
      configuration: jobs.map((job) => ownIndex.get(job) as number),
    };
  });
  const relaxed = relax(own, { ...options, start, thorough: true });
  if (relaxed.status !== "fits") return undefined;
  const inWhole = <T extends Column>(column: T): T => ({
    ...column,
    bay: bays[column.bay],
    configuration: column.configuration.map((index) => classes[index]),
  });
  const shares = relaxed.shares().sort((a, b) => b.machines - a.machines);
  const pool = [...relaxed.pool.slice(-KEPT_PER_CLASS * classes.length), ...shares];
  return { shares: shares.map(inWhole), pool: pool.map(inWhole) };
}

/** Fills the slots of these shares with jobs, as far as jobs and machines last. */
function fix(rest: Rest, shares: readonly Share[]): { fixed: Column[]; rest: Rest } {
  const [counts, machines] = [rest.counts.slice(), rest.machines.slice()];
  const slots = shares.flatMap((share) => {
    const times = Math.min(Math.floor(share.machines + NEARLY_WHOLE) || 1, machines[share.bay]);
    machines[share.bay] -= times;
    return new Array<Column>(times).fill(share);
  });
  const configurations = slots.map(({ configuration }) => configuration);
  const fixed = fillSlots(configurations, counts).map((configuration, at) => {
    for (const index of configuration) counts[index]--;
    return { bay: slots[at].bay, configuration };
  });
  return { fixed, rest: { counts, machines } };
}

/** What to fix, in the order of trying. Each is some of the shares, which come largest first. */
function choicesOf(shares: readonly Share[]): Share[][] {
  const above = (least: number): number => shares.filter(({ machines }) => machines > least).length;
  const whole = above(1 - NEARLY_WHOLE);
  const bold = Math.min(above(0.5), whole + Math.floor(BOLD_SHARE * (shares.length - whole)));
  const singles = shares.slice(whole, whole + TRIES).map((share) => [share]);
  const batches = [bold > whole + 1 ? bold : 0, whole].filter(Boolean);
  return [...batches.map((length) => shares.slice(0, length)), ...singles];
}

/** One column for each machine in use, which together hold exactly the jobs. Null if none is found. */
export function dive(packing: Packing, options: RelaxOptions): Column[] | null {
  const { budget } = options;
  let heldBack = true;

  /** "full" if the rest does not fit even in fractions. */
  function descend(
    rest: Rest,
    start: readonly Column[],
    tried: ReadonlySet<string>,
    detours: number,
  ): Column[] | "full" | null {
    if (rest.counts.every((count) => count === 0)) return [];
    const relaxed = relaxRest(packing, rest, { ...options, start });
    if (relaxed === undefined) return "full";
    const fresh = relaxed.shares.filter((share) => !tried.has(keyOf(share)));
    const avoided = new Set(tried);
    for (const choice of choicesOf(fresh)) {
      if (budget.spent) break;
      const next = fix(rest, choice);
      const found = descend(next.rest, relaxed.pool, avoided, detours);
      if (Array.isArray(found)) return next.fixed.concat(found);
      if (found === null && detours-- === 0) {
        heldBack = true;
        break;
      }
      if (choice.length === 1) avoided.add(keyOf(choice[0]));
    }
    return null;
  }

  const all = { counts: packing.counts, machines: packing.bays.map(({ machines }) => machines) };
  for (let detours = 1; heldBack && !budget.spent; detours++) {
    heldBack = false;
    const found = descend(all, options.start ?? [], new Set(), detours);
    if (Array.isArray(found)) return found;
  }
  return null;
}
