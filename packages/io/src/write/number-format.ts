/** Six significant digits, or all the digits of a whole part, grouped alike in every locale. */
export function formatNumber(value: number, decimals?: number): string {
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? "∞" : "-∞";
  if (!(size < 1e15) || (size > 0 && size < 1e-4 && decimals === undefined)) {
    return value.toExponential(5).replace(/\.?0+e/, "e");
  }
  const [whole, fraction] = value.toFixed(decimals ?? decimalsFor([value])).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction === undefined ? "" : `.${fraction}`);
}

/** The fewest decimals that show six digits of the largest value, and as much of the others. */
export function decimalsFor(values: readonly number[]): number {
  const largest = values.reduce((a, b) => (Number.isFinite(b) ? Math.max(a, Math.abs(b)) : a), 0);
  let decimals = largest === 0 ? 0 : Math.min(Math.max(5 - Math.floor(Math.log10(largest)), 0), 9);
  while (decimals > 0 && values.every((value) => value.toFixed(decimals).endsWith("0"))) decimals--;
  return decimals;
}

/** Numbers that stand in one column, with their decimal points in line. */
export function formatNumbers(values: readonly number[]): string[] {
  const tiny = values.every((value) => Math.abs(value) < 1e-4);
  const decimals = tiny ? undefined : decimalsFor(values);
  return values.map((value) => formatNumber(value, decimals));
}

/** 0.0123 is "1.23%". A share above zero never shows as zero. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.0001) return "<0.01%";
  return `${formatNumber(Number((share * 100).toFixed(2)))}%`;
}
