// A dive packs some machines to the brim and leaves others light. This evens them out: two machines
// exchange up to two units each, whenever that lightens the heavier. No load rises to the makespan.
import { commonDivisor, type Units } from "@evenkeel/core/internal";

export interface Holder {
  /** Changed in place. */
  units: number[];
  readonly divisor: number;
  /** The fewest and the most jobs. */
  readonly least: number;
  readonly most: number;
}

interface Part {
  readonly units: readonly number[];
  readonly size: number;
  readonly jobs: number;
}

interface Side {
  readonly holder: Holder;
  readonly all: Part;
  readonly load: number;
  /** What it could give away. */
  readonly parts: readonly Part[];
}

/** With more units than this on a machine, only single ones are exchanged. */
const MOST_FOR_PAIRS = 12;
/** In one pass each machine meets every other, or as many as make about this many meetings. */
const MEETINGS = 1e5;
const LEAST_GAIN = 1e-12;
const WORK = 3e7;
const WORK_PER_UNIT = 300;

function sideOf(holder: Holder, { sizes, starts }: Units): Side {
  const partOf = (units: readonly number[]): Part => ({
    units,
    size: units.reduce((sum, unit) => sum + sizes[unit], 0),
    jobs: units.reduce((sum, unit) => sum + starts[unit + 1] - starts[unit], 0),
  });
  const { units, divisor } = holder;
  const paired = units.length <= MOST_FOR_PAIRS ? units : [];
  const pairs = paired.flatMap((unit, at) => paired.slice(at + 1).map((other) => [unit, other]));
  const all = partOf(units);
  const parts = [[], ...units.map((unit) => [unit]), ...pairs].map(partOf);
  return { holder, all, load: all.size / divisor, parts };
}

function canHold({ holder, all }: Side, change: number): boolean {
  return all.jobs + change >= holder.least && all.jobs + change <= holder.most;
}

function trade(holder: Holder, given: Part, taken: Part): void {
  holder.units = [...holder.units.filter((unit) => !given.units.includes(unit)), ...taken.units];
}

/** Makes the best exchange, if any helps. An empty machine takes a job even for no gain. */
function exchange(heavy: Side, light: Side): boolean {
  const fillsEmpty = light.all.jobs === 0;
  let peak = heavy.load * (1 - LEAST_GAIN);
  let best: [Part, Part] | undefined;
  for (const given of heavy.parts) {
    for (const taken of light.parts) {
      const [size, jobs] = [given.size - taken.size, given.jobs - taken.jobs];
      const load = Math.max(
        (heavy.all.size - size) / heavy.holder.divisor,
        (light.all.size + size) / light.holder.divisor,
      );
      const ties = fillsEmpty && !best && load <= heavy.load && jobs > 0 && jobs < heavy.all.jobs;
      if (!(load < peak || ties) || !canHold(heavy, -jobs) || !canHold(light, jobs)) continue;
      peak = Math.min(peak, load);
      best = [given, taken];
    }
  }
  if (best === undefined) return false;
  trade(heavy.holder, best[0], best[1]);
  trade(light.holder, best[1], best[0]);
  return true;
}

/** A step that visits all of `count` places, and spreads any run of its visits over them. */
function strideFor(count: number): number {
  let stride = Math.ceil(0.618 * count);
  while (commonDivisor(Float64Array.of(stride, count)) > 1) stride++;
  return stride;
}

/** Returns the work done. */
export function level(holders: readonly Holder[], units: Units): number {
  const sides = holders.map((holder) => sideOf(holder, units));
  const count = sides.length;
  const [partners, stride] = [Math.min(count, Math.ceil(MEETINGS / count)), strideFor(count)];
  const limit = WORK + WORK_PER_UNIT * units.count;
  let work = 0;
  for (let shift = 0, changed = true; changed && work < limit;) {
    changed = false;
    sides.sort((a, b) => b.load - a.load);
    for (let turn = 0; turn < partners && work < limit; turn++, shift = (shift + stride) % count) {
      // With no shift the heaviest meets the lightest, the second the second lightest, and so on.
      for (let one = 0; one < count; one++) {
        const other = (count - 1 - one + shift) % count;
        if (one === other || sides[one].load < sides[other].load) continue;
        work += 20 + sides[one].parts.length * sides[other].parts.length;
        if (!exchange(sides[one], sides[other])) continue;
        for (const at of [one, other]) sides[at] = sideOf(sides[at].holder, units);
        changed = true;
      }
    }
  }
  return 4 * work;
}
