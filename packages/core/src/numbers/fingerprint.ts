/** No stored format nests deeper, and what does must not overflow the stack. */
const DEEPEST = 16;

/**
 * Sixteen hex digits that tell two pieces of JSON data apart, whatever the order of their keys.
 * Saved states hold one, so the function must never change. It is not cryptographic.
 */
export function fingerprint(data: unknown): string {
  let a = 0x811c9dc5;
  let b = 0x9e3779b9;

  function mix(text: string): void {
    for (let i = 0; i <= text.length; i++) {
      // The end of the text counts as a unit that no text can hold.
      const unit = i < text.length ? text.charCodeAt(i) : 0x10000;
      a = Math.imul(a ^ unit, 0x01000193);
      a ^= a >>> 15;
      b = Math.imul(b ^ a, 0x85ebca6b);
      b ^= b >>> 13;
    }
  }

  function walk(value: unknown, depth: number): void {
    if (typeof value !== "object" || value === null) {
      mix(typeof value === "string" ? `"${value}` : String(value));
    } else if (depth < DEEPEST) {
      const entries = Array.isArray(value)
        ? value
        : Object.entries(value).sort(([x], [y]) => (x < y ? -1 : 1));
      mix(Array.isArray(value) ? "[" : "{");
      for (const entry of entries) walk(entry, depth + 1);
      mix("]");
    }
  }

  walk(data, 0);
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
