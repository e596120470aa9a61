// Powers of two without logarithms, which round the wrong way just below a power.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** ⌊log₂ value⌋ for a finite value above 0. */
export function floorLog2(value: number): number {
  bits.setFloat64(0, value);
  const exponent = bits.getUint16(0) >> 4;
  return exponent === 0 ? floorLog2(value * 2 ** 64) - 64 : exponent - 1023;
}

/**
 * The k of the rules whose groups depend on it. No scheduler holds 2²⁶ jobs, so that is as good as
 * any larger cap or none, and its square is still exact.
 */
export function workingCap(cap: number | null): number {
  return Math.min(cap ?? Infinity, 2 ** 26);
}
