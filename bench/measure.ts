// What the benchmarks share: clocks, inputs, validation and tables.
import { join } from "node:path";
import { type ClaimedPlan, verify } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";

/** `pnpm bench` builds it, and runs from the root. */
export const COMMAND: string = join(process.cwd(), "apps/cli/dist/evenkeel.js");

export interface Timed<T> {
  readonly result: T;
  readonly ms: number;
}

/** The fastest of a few runs by the wall clock, and the result of the last. */
export function timed<T>(work: () => T, runs = 1): Timed<T> {
  const start = performance.now();
  const result = work();
  const ms = performance.now() - start;
  if (runs <= 1) return { result, ms };
  const later = timed(work, runs - 1);
  return { result: later.result, ms: Math.min(ms, later.ms) };
}

/** The yardstick for speed: the built-in sort of the same sizes, in milliseconds. */
export function sortTime(sizes: Float64Array): number {
  const copies = [sizes.slice(), sizes.slice(), sizes.slice()];
  return timed(() => copies.pop()?.sort(), copies.length).ms;
}

/** Sizes spread evenly from 1 to 1,000. */
export function uniformSizes(count: number, seed = 1): Float64Array {
  const random = seededRandom(seed);
  return new Float64Array(count).map(() => 1 + 999 * random());
}

/** The recounted makespan of a plan that holds exactly these jobs. Throws on any fault. */
export function validated<Item>(plan: ClaimedPlan, jobs: Iterable<Item>): number {
  const { valid, problems, makespan } = verify(plan, { jobs });
  if (!valid) throw new Error(`a benchmark made a faulty plan: ${problems[0]}`);
  return makespan;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function percent(share: number, digits = 2): string {
  return `${(100 * share).toFixed(digits)}%`;
}

export function printTable(header: string[], rows: (string | number)[][]): void {
  const lines = [header, ...rows.map((row) => row.map(String))];
  const widths = header.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  const rule = widths.map((width) => "-".repeat(width));
  for (const line of [header, rule, ...lines.slice(1)]) {
    console.log(`| ${line.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`);
  }
  console.log();
}
