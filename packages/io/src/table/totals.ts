// A row is a total only if its label and its value both say so.
import { quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";

const WORDS =
  "(?:sub|grand )?-?totals?|sum|summe|zwischensumme|gesamt(?:summe|ergebnis)?|insgesamt|ergebnis|" +
  "totale|totaal|totalt|totaux|somme|suma|soma|somma|summa|razem|celkem|összesen|toplam|yhteensä|" +
  "итого|всего|合计|合計|总计|總計|总用量|총계|합계|σ|∑";

let patterns: { whole: RegExp; part: RegExp } | undefined;

/** "whole" for "Total:", "part" for "Total time" and "North total". */
export function saysTotal(label: string): "whole" | "part" | undefined {
  patterns ??= {
    whole: new RegExp(`^(?:${WORDS}) ?[:：]?$`, "i"),
    part: new RegExp(`^(?:${WORDS}):? | (?:${WORDS}):?$`, "i"),
  };
  return patterns.whole.test(label) ? "whole" : patterns.part.test(label) ? "part" : undefined;
}

export interface TotalsInput {
  /** NaN for a row that is no job. Totals are set to NaN too. */
  readonly sizes: Float64Array;
  readonly lines: readonly number[];
  readonly labelOf: (row: number) => string;
  /** The share by which the rounding of the printed sizes can put a total off. */
  readonly slack: number;
}

/** In a long table, labels are only read near its ends and where the value could be a subtotal. */
const NEAR_END = 500;

export function dropTotals({ sizes, lines, labelOf, slack }: TotalsInput, context: Context): void {
  const agree = (size: number, sum: number): boolean => Math.abs(size - sum) <= slack * sum;
  const labelled: { row: number; subtotal: boolean }[] = [];
  const all = { sum: 0, count: 0 };
  let sum = 0;
  let count = 0;
  for (let row = 0; row < sizes.length; row++) {
    const size = sizes[row];
    if (Number.isNaN(size)) continue;
    const nearEnd = row < NEAR_END || row >= sizes.length - NEAR_END;
    const label = nearEnd || (sum > 0 && agree(size, sum)) ? labelOf(row) : "";
    const says = label === "" ? undefined : saysTotal(label);
    const subtotal = says !== undefined && count >= (says === "whole" ? 1 : 2) && agree(size, sum);
    if (says !== undefined) labelled.push({ row, subtotal });
    else if (nearEnd && /^(?:average|avg|mean|median|mittelwert|moyenne):?$/i.test(label)) {
      context.warn(lines[row], `${quote(label)} is read as a job; remove the row if it is none`);
    }
    if (subtotal) sum = count = 0;
    if (subtotal || says === "whole") continue;
    sum += size;
    count++;
    all.sum += size;
    all.count++;
  }

  for (const { row, subtotal } of labelled) {
    const label = labelOf(row);
    const whole = saysTotal(label) === "whole";
    const others = whole ? all.sum : all.sum - sizes[row];
    if (subtotal || (all.count >= (whole ? 1 : 3) && agree(sizes[row], others))) {
      context.warn(lines[row], `left out ${quote(label)}, which is the sum of other rows`);
      sizes[row] = NaN;
    } else if (whole) {
      const cause = `its size ${sizes[row]} is not the sum of the others, ${Number(others.toPrecision(12))}`;
      context.warn(lines[row], `${quote(label)} is read as a job, since ${cause}`);
    }
  }
}
