// Names are compared exactly, so a slip of typing makes a new machine or a new key.
import { quote } from "@evenkeel/core/internal";

/** Words for the first two names that differ only in case, in how a letter is encoded, or by a full stop. */
export function lookalikes(names: Iterable<string | null>): string | undefined {
  const seen = new Map<string, string>();
  for (const name of names) {
    if (name === null) continue;
    const folded = name.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const first = seen.get(folded) ?? name;
    if (first !== name) return `${quote(first)} and ${quote(name)} look alike`;
    seen.set(folded, name);
  }
  return undefined;
}
