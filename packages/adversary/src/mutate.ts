// Random inputs and random edits of them, in whole numbers.
//
// Bad inputs tend to be a few runs of equal sizes, with scales far apart and one size just past a
// threshold. So sizes are drawn evenly by their logarithm, and edits act on whole runs as well as on
// single jobs, in steps from a tenth of a percent to a factor of two.

/** The inputs that a search may try. */
export interface Space {
  readonly jobs: number;
  readonly maxSize: number;
}

type Random = () => number;
type Edit = (sizes: number[], at: number, random: Random, space: Space) => unknown;

function below(count: number, random: Random): number {
  return Math.floor(random() * count);
}

function pick<T>(list: readonly T[], random: Random): T {
  return list[below(list.length, random)];
}

/** Halving is exact in every engine, which a power with a fraction is not. */
function halved(value: number, mostTimes: number, random: Random): number {
  return value / 2 ** below(mostTimes + 1, random);
}

function anySize(random: Random, { maxSize }: Space): number {
  return halved(maxSize * (0.5 + random() / 2), maxSize.toString(2).length, random);
}

function nudged(size: number, random: Random): number {
  const factor = 1 + halved(random(), 8, random);
  return random() < 0.5 ? Math.ceil(size * factor) : Math.floor(size / factor);
}

function replaceEqual(sizes: number[], old: number, size: number): void {
  for (let i = 0; i < sizes.length; i++) if (sizes[i] === old) sizes[i] = size;
}

function runEnd(sizes: number[], at: number, random: Random): number {
  return at + 1 + below(sizes.length - at, random);
}

const EDITS: readonly Edit[] = [
  (sizes, at, random) => (sizes[at] = nudged(sizes[at], random)),
  (sizes, at, random) => replaceEqual(sizes, sizes[at], nudged(sizes[at], random)),
  (sizes, at, random, space) => (sizes[at] = anySize(random, space)),
  (sizes, at, random, space) => replaceEqual(sizes, sizes[at], anySize(random, space)),
  (sizes, at, random) => (sizes[at] = pick(sizes, random) + pick([-1, 0, 0, 1], random)),
  (sizes, at, random) => (sizes[at] = pick(sizes, random) + pick(sizes, random)),
  (sizes, at, random) => (sizes[at] = pick([0, 1], random)),
  (sizes, at, random) => sizes.fill(sizes[at], at, runEnd(sizes, at, random)),
  (sizes, at, random) => sizes.splice(at, 0, ...sizes.splice(below(sizes.length, random), 1)),
  (sizes, at, random) => sizes.splice(at, 0, pick(sizes, random)),
  (sizes, _, random, space) => sizes.push(anySize(random, space)),
  (sizes, at) => sizes.length > 1 && sizes.splice(at, 1),
  // Makes room above the largest size, and keeps the proportions.
  (sizes) => sizes.forEach((size, i) => (sizes[i] = Math.ceil(size / 2))),
];

function within(sizes: number[], { jobs, maxSize }: Space): number[] {
  return sizes.slice(0, jobs).map((size) => Math.min(maxSize, Math.max(0, Math.round(size))));
}

/** Fills the space or nearly so, since a cap binds only then. */
export function randomInput(random: Random, space: Space): number[] {
  const close = random() < 0.3;
  const longestRun = pick([1, 3, space.jobs], random);
  const sizes: number[] = [];
  while (sizes.length < space.jobs) {
    const size = close ? (random() * space.maxSize) / 4 : anySize(random, space);
    sizes.push(...new Array<number>(1 + below(longestRun, random)).fill(size));
  }
  return within(sizes, space);
}

/** A copy with one edit, or sometimes a few. */
export function mutate(input: readonly number[], random: Random, space: Space): number[] {
  const sizes = input.slice();
  do pick(EDITS, random)(sizes, below(sizes.length, random), random, space);
  while (random() < 0.4);
  return within(sizes, space);
}
