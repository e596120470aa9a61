// Pieces of messages. A user's text passes through here before it reaches a terminal.

const LONGEST_QUOTE = 120;

/** Controls, line and paragraph separators, direction overrides and lone surrogates. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

/** The text with every character that could steer a terminal written as an escape. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Any value as it should stand in a message: short, printable, and quoted if it is text. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    const short = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return printable(JSON.stringify(short));
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : printable(String(value));
}

/** "1 job", "12,000 jobs", whatever the locale. */
export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

/** A number without the stray digits of a sum of decimals. */
export function rounded(value: number): number {
  return Number(value.toPrecision(15));
}
