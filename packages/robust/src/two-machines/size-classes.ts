// The small jobs of list mode, grouped by size rounded up to a power of one base.
//
// A rounded size is never formed: near either end of the doubles it would overflow, or lose the
// spacing that the bound on migration rests on. A class holds the square root of its reciprocal
// instead, which always fits, and other sizes are measured in units of the class.

export interface SizeClass {
  /** The rounded size is the base to this power. `-Infinity` for size 0. */
  readonly level: number;
  /** One over the square root of the rounded size. */
  readonly scale: number;
  /** Its jobs on machine 0 and on machine 1. The last of a list is the next to move. */
  readonly jobs: readonly [number[], number[]];
  /** How many of its jobs are marked. */
  marked: number;
}

export function countOf({ jobs }: SizeClass): number {
  return jobs[0].length + jobs[1].length;
}

/** A size above 0, over the rounded size of a class. */
export function inUnitsOf({ scale }: Pick<SizeClass, "scale">, size: number): number {
  return size * scale * scale;
}

/** By squaring, because `**` may round differently from one JavaScript engine to the next. */
function power(base: number, exponent: number): number {
  let result = 1;
  for (let bits = Math.abs(exponent); bits > 0; bits >>= 1, base *= base) {
    if (bits & 1) result *= base;
  }
  return exponent < 0 ? 1 / result : result;
}

export class SizeClasses {
  /** The classes that have been asked for, the largest size first. */
  readonly falling: SizeClass[] = [];
  private readonly byLevel = new Map<number, SizeClass>();
  private readonly base: number;

  constructor(base: number) {
    this.base = base;
  }

  classOf(size: number): SizeClass {
    const level = this.levelOf(size);
    const known = this.byLevel.get(level);
    if (known !== undefined) return known;
    const added: SizeClass = { level, scale: this.scaleOf(level), jobs: [[], []], marked: 0 };
    const next = this.falling.findIndex((other) => other.level < level);
    this.falling.splice(next < 0 ? this.falling.length : next, 0, added);
    this.byLevel.set(level, added);
    return added;
  }

  /** How many of the largest jobs it takes for their rounded sizes to reach this load. */
  countToReach(load: number): number {
    if (load <= 0) return 0;
    // Counting down in units of the class at hand keeps the rounding error small next to that
    // class, so no arrival shifts the answer by jobs that are far larger in total than itself.
    let taken = 0;
    let missing = load;
    let scale = 1;
    for (const sizeClass of this.falling) {
      const count = countOf(sizeClass);
      missing = inUnitsOf({ scale: sizeClass.scale / scale }, missing);
      if (missing <= count) return taken + Math.max(1, Math.ceil(missing));
      taken += count;
      missing -= count;
      scale = sizeClass.scale;
    }
    return Infinity;
  }

  private scaleOf(level: number): number {
    return level === -Infinity ? Infinity : power(Math.sqrt(this.base), -level);
  }

  private levelOf(size: number): number {
    if (size === 0) return -Infinity;
    // The logarithm only says where to start, safely below the answer.
    let level = Math.floor(Math.log(size) / Math.log(this.base)) - 1;
    while (inUnitsOf({ scale: this.scaleOf(level) }, size) > 1) level++;
    return level;
  }
}
