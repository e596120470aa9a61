// Numbers and sentences as the page writes them.
import { formatNumber } from "@evenkeel/io/internal";

/** Three decimals at most: enough to tell a ratio from its bound. */
export function formatRatio(ratio: number): string {
  return formatNumber(Number(ratio.toFixed(3)));
}

/** Three digits or so, for a label with little room. */
export function formatShort(value: number): string {
  const rounded = Number(value.toPrecision(3));
  if (value === Infinity) return formatNumber(value);
  if (rounded >= 1e9 || (value > 0 && value < 0.001)) {
    return value.toExponential(1).replace(".0", "").replace("+", "");
  }
  if (rounded >= 1e4) return rounded >= 1e6 ? `${rounded / 1e6}M` : `${rounded / 1e3}k`;
  return formatNumber(value >= 100 ? Math.round(value) : rounded);
}

/** The libraries word their messages as clauses. One that opens with a file's name keeps its case. */
export function asSentence(message: string): string {
  const opening = /^[a-z]+ /.test(message) ? message[0].toUpperCase() : message.charAt(0);
  return `${opening}${message.slice(1)}${/[.?]$/.test(message) ? "" : "."}`;
}
