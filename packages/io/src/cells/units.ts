// The units that sizes are written in.

export interface Unit {
  readonly name: string;
  /** "seconds", "bytes", or the name itself for a unit that converts to no other. */
  readonly kind: string;
  /** How many seconds or bytes it is. */
  readonly factor: number;
}

const TIMES: readonly (readonly [name: string, seconds: number, spellings: string])[] = [
  ["nanoseconds", 1e-9, "ns nanos nanosecond"],
  ["microseconds", 1e-6, "us µs μs usec micros microsecond"],
  ["milliseconds", 1e-3, "ms msec msecs millis millisecond"],
  ["seconds", 1, "s sec secs second sek sekunden secondes seg segundos 秒"],
  ["minutes", 60, "min mins minute minuten minutos 分"],
  ["hours", 3600, "h hr hrs hour std stunden heures horas"],
  ["days", 86_400, "d day tage jours"],
];

const PREFIXES = "KMGTP";
const OTHERS = "% € $ £ ¥ ₹ eur usd gbp chf kg g lb lbs km pt pts points tokens";

let spellings: Map<string, Unit> | undefined;

function listUnits(): Map<string, Unit> {
  const units = new Map<string, Unit>();
  function add(name: string, kind: string, factor: number, others: string): void {
    for (const spelling of `${name} ${others}`.toLowerCase().split(" ")) {
      units.set(spelling, { name, kind, factor });
    }
  }
  for (const [name, factor, others] of TIMES) add(name, "seconds", factor, others);
  add("bytes", "bytes", 1, "byte octets");
  for (const [i, letter] of [...PREFIXES].entries()) {
    add(`${letter === "K" ? "k" : letter}B`, "bytes", 1000 ** (i + 1), `${letter}o`);
    add(`${letter}iB`, "bytes", 1024 ** (i + 1), `${letter}i ${letter}io`);
  }
  for (const name of OTHERS.split(" ")) add(name, name, 1, name);
  return units;
}

/** The unit of this name or abbreviation, in any letter case. */
export function unitNamed(word: string): Unit | undefined {
  return (spellings ??= listUnits()).get(word.toLowerCase());
}

/** Usually K is 1,024 and kB is 1,000. In a metric column both are 1,000, in a binary one 1,024. */
export type Counting = "usual" | "metric" | "binary";

/**
 * The unit after a number. Here the case of a single letter matters: 5m is minutes and 5M is what
 * du prints.
 */
export function unitAfterNumber(word: string, counting: Counting): Unit | undefined {
  if (word === "m") return unitNamed("minutes");
  if (word === "B" || word === "b") return unitNamed("bytes");
  const letter = counting === "binary" && /^.b$/i.test(word) ? word[0].toUpperCase() : word;
  const power = letter === "k" ? 1 : letter.length === 1 ? PREFIXES.indexOf(letter) + 1 : 0;
  const step = counting === "metric" ? 1000 : 1024;
  return power > 0 ? { name: word, kind: "bytes", factor: step ** power } : unitNamed(word);
}

/** The product without the noise of binary fractions: 1.1 minutes are 66 seconds. */
export function scale(value: number, factor: number): number {
  const product = value * factor;
  return factor === 1 || Number.isInteger(product) ? product : Number(product.toPrecision(15));
}
