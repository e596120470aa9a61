// Makes an input easy to read: fewer jobs, smaller sizes, fewer digits.

function* simplerSizes(size: number): Generator<number> {
  for (const simple of [0, 1]) if (simple < size) yield simple;
  const digits = String(size).replace(/0+$/, "").length;
  for (let kept = 1; kept < digits; kept++) {
    const unit = Number(`1e${String(size).length - kept}`);
    yield Math.floor(size / unit) * unit;
    yield Math.ceil(size / unit) * unit;
  }
}

/** Each has fewer jobs, a smaller largest size, or rounder sizes. The boldest come first. */
function* simplerInputs(sizes: readonly number[]): Generator<number[]> {
  for (let run = sizes.length >> 1; run >= 1; run >>= 1) {
    for (let end = sizes.length; end >= run; end -= run) {
      yield [...sizes.slice(0, end - run), ...sizes.slice(end)];
    }
  }
  const distinct = [...new Set(sizes)].sort((a, b) => b - a);
  for (const divisor of [...distinct, 1000, 100, 10, 2]) {
    if (divisor > 1 && divisor <= distinct[0])
      yield sizes.map((size) => Math.round(size / divisor));
  }
  for (const old of distinct) {
    for (const simple of simplerSizes(old))
      yield sizes.map((size) => (size === old ? simple : size));
  }
  for (const [rank, old] of distinct.slice(0, -1).entries()) {
    yield sizes.map((size) => (size === old ? distinct[rank + 1] : size));
  }
}

/** Takes simpler inputs of whole numbers for as long as they `keep` the fault, in at most `tries`. */
export function shrink(
  input: readonly number[],
  keeps: (sizes: readonly number[]) => boolean,
  tries: number,
): readonly number[] {
  let sizes = input;
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    for (const simpler of simplerInputs(sizes)) {
      if (tries-- <= 0) return sizes;
      if (!keeps(simpler)) continue;
      sizes = simpler;
      shrunk = true;
      break;
    }
  }
  return sizes;
}
