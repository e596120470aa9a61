// The heaviest configurations for given whole weights.
//
// Classes enter from the smallest up. A front lists the choices among the jobs so far that no other
// beats in both size and weight, so it is no longer than the room if sizes are whole, and no longer
// than the most weight in any case. What leaves no room for the next class is dropped from it.
import { bundleCounts, firstPassing, largestOf, mostThatFit } from "@evenkeel/core/internal";
import type { Budget } from "./budget.js";
import type { Column, Packing } from "./packing.js";

export interface Weighed {
  readonly weight: number;
  readonly bay: number;
  column(): Column;
}

/** Some jobs of one class, which are taken or left as one. */
interface Bundle {
  readonly index: number;
  readonly jobs: number;
  readonly size: number;
  readonly weight: number;
}

const WORK_PER_CHOICE = 8;
const WORK_PER_BUNDLE = 300;
const NOTHING = -1;

/** Each choice is a bundle, and the choice to which it was added. */
class Trail {
  length = 0;
  steps = new Int32Array(1024);

  reserve(more: number): void {
    if (this.length + 2 * more <= this.steps.length) return;
    const steps = new Int32Array(2 * (this.length + 2 * more));
    steps.set(this.steps);
    this.steps = steps;
  }
}

/** Choices by rising size and weight. It starts with the empty one. */
class Front {
  length = 1;
  sizes = new Float64Array(16);
  weights = new Float64Array(16);
  choices = new Int32Array(16).fill(NOTHING);

  /** How many of the choices are within this size. */
  within(room: number): number {
    return firstPassing(this.length, (at) => this.sizes[at] > room);
  }

  /** Becomes the best of `kept`, and of `extended` with the bundle added, within `room`. */
  merge(
    kept: Front,
    extended: Front,
    bundle: Bundle,
    name: number,
    room: number,
    trail: Trail,
  ): void {
    const [keptEnd, extendedEnd] = [kept.within(room), extended.within(room - bundle.size)];
    if (this.sizes.length < keptEnd + extendedEnd) {
      this.sizes = new Float64Array(2 * (keptEnd + extendedEnd));
      this.weights = new Float64Array(this.sizes.length);
      this.choices = new Int32Array(this.sizes.length);
    }
    trail.reserve(extendedEnd);
    const { sizes, weights, choices } = this;
    const { steps } = trail;
    let length = 0;
    for (let i = 0, j = 0, best = -1; i < keptEnd || j < extendedEnd;) {
      const isNew =
        i === keptEnd || (j < extendedEnd && extended.sizes[j] + bundle.size < kept.sizes[i]);
      const at = isNew ? j++ : i++;
      const weight = isNew ? extended.weights[at] + bundle.weight : kept.weights[at];
      if (weight <= best) continue;
      const size = isNew ? extended.sizes[at] + bundle.size : kept.sizes[at];
      if (length > 0 && sizes[length - 1] === size) length--;
      sizes[length] = size;
      weights[length] = best = weight;
      choices[length++] = isNew ? trail.length : kept.choices[at];
      if (!isNew) continue;
      steps[trail.length++] = name;
      steps[trail.length++] = extended.choices[at];
    }
    this.length = length;
  }
}

function bundlesOf({ sizes, counts, bays }: Packing, weights: readonly number[]): Bundle[] {
  const room = largestOf(bays.map((bay) => bay.room));
  const slots = largestOf(bays.map((bay) => bay.slots));
  const bundles: Bundle[] = [];
  for (let index = sizes.length - 1; index >= 0 && sizes[index] <= room; index--) {
    if (weights[index] === 0) continue;
    const fitting = sizes[index] === 0 ? slots : Math.floor(room / sizes[index] + 1e-9);
    for (const jobs of bundleCounts(Math.min(counts[index], slots, fitting))) {
      bundles.push({ index, jobs, size: jobs * sizes[index], weight: jobs * weights[index] });
    }
  }
  return bundles;
}

/**
 * For each bay, and each class that has weight and fits, the heaviest configuration whose largest
 * job is of that class. No configuration at all outweighs the heaviest of its bay. Gives null if the
 * budget runs out.
 */
export function heaviest(
  packing: Packing,
  weights: readonly number[],
  budget: Budget,
): Weighed[] | null {
  const { sizes, counts, bays } = packing;
  const room = largestOf(bays.map((bay) => bay.room));
  const bundles = bundlesOf(packing, weights);
  const reach = mostThatFit(sizes, counts, room);
  /** For at most 0, 1, 2… jobs, as far as slots can run out. Then, if need be, for any number. */
  const counted = largestOf(bays.map(({ slots }) => (slots < reach ? slots : 0)));
  const open = bays.some(({ slots }) => slots >= reach);
  const fronts = Array.from({ length: counted + Number(open) }, () => new Front());
  const trail = new Trail();
  let spare = new Front();

  function trace(last: Bundle, choice: number): number[] {
    const parts = [last];
    for (let at = choice; at !== NOTHING; at = trail.steps[at + 1]) {
      parts.push(bundles[trail.steps[at]]);
    }
    return parts.flatMap(({ index, jobs }) => new Array<number>(jobs).fill(index));
  }

  const found = new Map<number, Weighed>();
  function lead(bundle: Bundle, bay: number): void {
    const { room: own, slots } = bays[bay];
    const front = fronts[slots < reach ? slots - bundle.jobs : counted];
    const at = (front?.within(own - bundle.size) ?? 0) - 1;
    if (at < 0) return;
    const [weight, choice] = [front.weights[at] + bundle.weight, front.choices[at]];
    const key = bundle.index * bays.length + bay;
    if (weight <= (found.get(key)?.weight ?? 0)) return;
    found.set(key, { weight, bay, column: () => ({ bay, configuration: trace(bundle, choice) }) });
  }

  for (const [name, bundle] of bundles.entries()) {
    for (let bay = 0; bay < bays.length; bay++) lead(bundle, bay);
    budget.spend(WORK_PER_BUNDLE * (bays.length + fronts.length));
    // Each front reads itself or an earlier one, which does not have this bundle yet.
    for (let row = fronts.length - 1; row >= 0; row--) {
      const source = fronts[row === counted ? row : row - bundle.jobs];
      if (source === undefined) break;
      if (budget.spent) return null;
      spare.merge(fronts[row], source, bundle, name, room - sizes[bundle.index], trail);
      [fronts[row], spare] = [spare, fronts[row]];
      budget.spend(WORK_PER_CHOICE * (spare.length + source.length));
    }
  }
  return [...found.values()];
}
