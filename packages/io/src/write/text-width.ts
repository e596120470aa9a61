// How many cells of a terminal a printable text takes.

/** One cell to a code unit. Such text needs no segmenter, which takes long to start. */
const NARROW = /^[ -~\xae-\u02ff…]*$/;
const INVISIBLE = /^[\p{Mark}\p{Cf}]+$/u;
/** East Asian wide and full-width characters, and emoji. */
const WIDE =
  /^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;

let segmenter: Intl.Segmenter | undefined;

function* characters(text: string): Generator<[character: string, width: number]> {
  if (NARROW.test(text)) {
    for (const character of text) yield [character, 1];
    return;
  }
  segmenter ??= new Intl.Segmenter("en");
  for (const { segment } of segmenter.segment(text)) {
    yield [segment, INVISIBLE.test(segment) ? 0 : WIDE.test(segment) ? 2 : 1];
  }
}

export function textWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  let total = 0;
  for (const [, width] of characters(text)) total += width;
  return total;
}

/** The text, with its middle cut out if it is too wide: paths differ at either end. */
export function shorten(text: string, width: number): string {
  const reach = 8 * width;
  const ends = text.length > 2 * reach ? text.slice(0, reach) + text.slice(-reach) : text;
  if (ends === text && textWidth(text) <= width) return text;
  const parts = [...characters(ends)];
  let room = width - 1;
  let head = 0;
  let tail = parts.length;
  while (head < tail && room - parts[head][1] >= (2 * width) / 3) room -= parts[head++][1];
  while (tail > head && room >= parts[tail - 1][1]) room -= parts[--tail][1];
  parts.splice(head, tail - head, ["…", 1]);
  return parts.map(([character]) => character).join("");
}

export function pad(text: string, width: number, side: "left" | "right"): string {
  const spaces = " ".repeat(Math.max(width - textWidth(text), 0));
  return side === "left" ? text + spaces : spaces + text;
}

/** The text broken at spaces, to stand after `indent` columns. A long word is left whole. */
export function wrap(text: string, indent: number, width: number): string {
  const fitting = new RegExp(`\\S.{0,${Math.max(width - indent, 20) - 1}}(?=\\s|$)|\\S+`, "gu");
  return (text.match(fitting) ?? []).join(`\n${" ".repeat(indent)}`);
}
