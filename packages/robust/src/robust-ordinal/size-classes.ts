// The size classes of `robust-ordinal`.

/** Below this, a double has too few digits to stand for a power. */
const SMALLEST_NORMAL = 2 ** -1022;

/** The level of size 0: below every other, and unlike -Infinity fit for JSON. */
const ZERO_LEVEL = -(2 ** 40);

function withinPower(size: number, base: number, level: number): boolean {
  const power = base ** level;
  if (power >= SMALLEST_NORMAL) return size <= power;
  const half = Math.floor(level / 2);
  return size / base ** half <= base ** (level - half);
}

/** The least whole number such that the size is at most `base` to that power. */
export function levelOf(size: number, base: number): number {
  if (size === 0) return ZERO_LEVEL;
  // Logarithms round either way at a border, so they give only a first guess.
  let level = Math.ceil(Math.log(size) / Math.log(base));
  while (!withinPower(size, base, level)) level++;
  while (withinPower(size, base, level - 1)) level--;
  return level + 0;
}
