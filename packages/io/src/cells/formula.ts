// Whether a spreadsheet formula adds up other rows of its own column. One that adds along its row,
// or looks into another sheet, is just the size of a job.

/** "perhaps" if it may also be a job, as =B2+B3 and =SUM(Tasks[hours]) may. */
export type SumKind = "surely" | "perhaps";

/** "C7" is in column 2. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; i < 4 && reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + (reference.charCodeAt(i) & 31);
  }
  return column - 1;
}

const ADDS = /\b(?:SUM|SUBTOTAL|AGGREGATE)\(/i;
const REFERENCE = /\b[A-Z]{1,3}(?=\d+\b(?!\()|:[A-Z]{1,3}\b)|(?<=:)[A-Z]{1,3}\b/gi;

/** `formula` comes without its equals sign. */
export function sumKindOf(formula: string, column: number): SumKind | undefined {
  const text = formula.slice(0, 1000).replace(/[$\s]/g, "");
  if (text.includes("[")) return ADDS.test(text) && !/@|#This/i.test(text) ? "perhaps" : undefined;
  // A share of a sum, or what is left of one, is no total.
  if (/[!*/-]|\+\d|^\d/.test(text)) return undefined;
  const references = text.match(REFERENCE) ?? [];
  const own = references.filter((letters) => columnOf(letters) === column).length;
  if (own === 0) return undefined;
  if (own === references.length && ADDS.test(text)) return "surely";
  return own > 1 && /\+|SUM/i.test(text) ? "perhaps" : undefined;
}
