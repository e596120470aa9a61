// Tables with spaces between the cells, such as the output of wc. Ids may hold spaces too, so the
// first lines decide how all are cut: by position, at wide gaps, at every gap, or around the numbers
// at the ends.
import { quote } from "@evenkeel/core/internal";
import { roleOf } from "../cells/column-names.js";
import type { Context } from "../context.js";
import { type Alignment, alignmentOf } from "./aligned.js";
import { isRule, linesOf } from "./delimited.js";
import { Grid, SAMPLE_ROWS } from "../cells/grid.js";
import { limits } from "../limits.js";
import { isQuantity, parseQuantity } from "../cells/quantity.js";

/** Words and the gaps between them, in turn, so that any run can be put together again. */
type Pieces = string[];

/** How many numbers stand before the id, and how many after it. */
interface Ends {
  readonly lead: number;
  readonly trail: number;
}

type Cut = (text: string) => string[];

function unquoted(word: string): string {
  return /^"[^"]*(?:""[^"]*)*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word;
}

/** With `units`, "450 ms" and "1m 30s" are one word. So is a header such as "time (s)". */
function piecesOf(text: string, units: boolean): Pieces {
  const pieces: Pieces = [];
  for (const [, gap, word] of text.matchAll(/([ \t]*)((?:"[^"]*"){1,99}(?![^ \t])|[^ \t]+)/g)) {
    const last = pieces.length - 1;
    const joined = last < 0 ? word : pieces[last] + gap + word;
    const isUnit = gap === " " && (units ? parseQuantity(joined)?.kind !== undefined : false);
    if (last < 0) pieces.push(word);
    else if (isUnit || (/^[([]\D+[)\]]$/.test(word) && roleOf(pieces[last]) === "size")) {
      pieces[last] = joined;
    } else if (pieces.push(gap, word) > 2 * limits.columns) break;
    // "1 min 30 s" is one word only once its last unit has come.
    const tail = units && pieces.length > 2 ? pieces.slice(-3).join("") : "";
    if (parseQuantity(tail)?.kind === "seconds") pieces.splice(-3, 3, tail);
  }
  return pieces;
}

export function wordsOf(text: string, units: boolean = false): string[] {
  return piecesOf(text.trim(), units).filter((_, i) => i % 2 === 0);
}

function atWideGaps(text: string): string[] {
  return text.split(/[ \t]{2,}|\t/, limits.columns + 1).map(unquoted);
}

function numbersAtStart(words: readonly string[]): number {
  const text = words.findIndex((word) => !isQuantity(word));
  return text < 0 ? words.length - 1 : text;
}

function aroundId(pieces: Pieces, { lead, trail }: Ends): string[] {
  const words = pieces.filter((_, i) => i % 2 === 0).map(unquoted);
  if (words.length <= lead + trail) {
    // Something is missing. Numbers stay numbers and text stays the id, for the error to name.
    const count = Math.min(lead, words.filter(isQuantity).length);
    const gaps = new Array<string>(lead - count).fill("");
    return [...words.slice(0, count), ...gaps, words.slice(count).join(" ")];
  }
  const id = unquoted(pieces.slice(2 * lead, pieces.length - 2 * trail).join(""));
  return [...words.slice(0, lead), id, ...words.slice(words.length - trail)];
}

/** In "crate 1 234" the size may be 1234, unless another line shows that ids end in numbers. */
function checkThousands(lines: readonly string[], { lead, trail }: Ends, context: Context): void {
  const pattern = trail > 0 ? /\s(\d+\s+[\d.,]+)$/ : /^(\d+\s+[\d.,]+)\s/;
  const pairs = lead + trail === 1 ? lines.flatMap((text) => pattern.exec(text)?.[1] ?? []) : [];
  if (pairs.length === 0 || !pairs.every(isQuantity)) return;
  const message =
    `${quote(pairs[0])} may be one number, or a size and part of an id; ` +
    "put tabs between the columns, or quotes around the ids";
  throw context.error("AMBIGUOUS_INPUT", null, message);
}

function findEnds(data: readonly string[], header: readonly string[], units: boolean): Ends {
  const rows = data.map((text) => wordsOf(text, units));
  const least = (counts: number[]): number => Math.min(...counts);
  let lead = least(rows.map(numbersAtStart));
  let trail = least(rows.map((words) => numbersAtStart([...words].reverse())));
  if (header.length === 2 && roleOf(header[0]) === "size") return { lead: 1, trail: 0 };
  const room = least(rows.map((words) => words.length)) - 1;
  lead = Math.min(lead, room - Math.min(trail, 1));
  trail = Math.min(trail, room - lead, header.length > 1 ? header.length - 1 : trail);
  // In "Job 1 5" and "Job 2 3" the first number belongs to the id.
  const ids = (): string[] => rows.map((words) => words.slice(lead, -trail).join(" "));
  if (trail > 1 && header.length === 0 && new Set(ids()).size < rows.length) trail = 1;
  return { lead, trail };
}

/** Whether each row starts with its number, for which the header has no title. */
function isIndexed(data: readonly string[], titles: readonly string[]): boolean {
  return (
    titles.length > 1 &&
    data.every((text, i) => text.startsWith(`${i} `) && wordsOf(text).length === titles.length + 1)
  );
}

/** Null if only the positions tell the cells apart. */
function chooseCut(
  data: readonly string[],
  header: string | undefined,
  alignment: Alignment | null,
  context: Context,
): Cut | null {
  if (alignment?.hasHoles) return null;
  const withUnit = (text: string): boolean => {
    const words = wordsOf(text, true);
    return words.length > 1 && words.some((word) => parseQuantity(word)?.kind !== undefined);
  };
  const units = data.filter(withUnit).length * 2 > data.length;
  const titles = header === undefined ? [] : wordsOf(header);
  const count = header === undefined ? wordsOf(data[0], units).length : titles.length;
  const even = data.every((text) => wordsOf(text, units).length === count);
  const atEveryGap: Cut = (text) => wordsOf(text, units).map(unquoted);
  if (even && header !== undefined) return atEveryGap;
  if (isIndexed(data, titles)) return (text) => atEveryGap(text === header ? `# ${text}` : text);

  const wide = data.map(atWideGaps);
  const width = header === undefined ? wide[0].length : atWideGaps(header).length;
  const hasSizes = wide[0].some((_, i) => wide.every((cells) => isQuantity(cells[i] ?? "")));
  // wc leaves a single space between its last number and the name.
  const cutShort = wide.every((cells) => cells.some((cell) => /^\d+ \D/.test(cell)));
  const aligned = width > 1 && wide.every((cells) => cells.length === width);
  const namesSize = (some: readonly string[] = []): boolean =>
    some.some((title) => roleOf(title) === "size");
  if (namesSize(alignment?.titles) && !namesSize(atWideGaps(header ?? ""))) return null;
  if (aligned && hasSizes && (!cutShort || units)) return atWideGaps;
  if (alignment !== null && alignment.titles.length > 2) return null;

  const ends = findEnds(data, titles, units);
  if (ends.lead + ends.trail === 0) return atEveryGap;
  checkThousands(data, ends, context);
  // A data frame prints no title above its row numbers.
  const untitled = ends.lead > 0 && titles.length === ends.lead + ends.trail;
  return (text) => {
    const cells = aroundId(piecesOf(untitled && text === header ? `# ${text}` : text, units), ends);
    // As in "name: 3" and "name = 3".
    if (ends.trail > 0) cells[ends.lead] = unquoted(cells[ends.lead].replace(/(?::| =)$/, ""));
    return cells;
  };
}

function* filledLines(text: string): Generator<[text: string, line: number]> {
  for (const found of linesOf(text)) if (found[0].trim() !== "" && !isRule(found[0])) yield found;
}

/** The lines from the one at `from` on, without the comments. */
function* tableLines(text: string, from: number): Generator<string> {
  let i = 0;
  for (const [raw] of filledLines(text)) if (i++ >= from && !/^\s*# /.test(raw)) yield raw;
}

export function readSpaced(text: string, context: Context): Grid {
  const indented: string[] = [];
  for (const [raw] of filledLines(text)) if (indented.push(raw) === SAMPLE_ROWS) break;
  const sample = indented.map((raw) => raw.trim());
  const hasNumber = sample.map((content) => wordsOf(content).some(isQuantity));
  const named = sample.findIndex(
    (content, i) =>
      !hasNumber[i] && hasNumber[i + 1] && wordsOf(content).some((w) => roleOf(w) === "size"),
  );
  const start = named >= 0 ? named + 1 : hasNumber.indexOf(true);
  const isData = (content: string, i: number): boolean =>
    i >= start && hasNumber[i] && !/^\s*# /.test(content);
  const data = sample.filter(isData);
  const above = start > 0 && wordsOf(sample[start - 1]).length > 1 ? sample[start - 1] : undefined;
  const header = above?.replace(/^# +(?=\S+ +\S)/, "");
  const top = header === undefined ? start : start - 1;
  const alignment =
    header === above
      ? alignmentOf(tableLines(text, top), header && indented[top], indented.filter(isData))
      : null;
  const cut = data.length > 0 ? chooseCut(data, header, alignment, context) : atWideGaps;

  const grid = new Grid(context, "separated by spaces", " ");
  for (const [raw, line] of filledLines(text)) {
    const content = raw.trim();
    const isHeader = header !== undefined && content === above;
    if (!isHeader && (grid.height < start || content.startsWith("# ")))
      grid.addText([content], line);
    else if (cut !== null) grid.addText(cut(isHeader ? header : content), line);
    else if (alignment !== null) grid.addText(alignment.cut(raw).map(unquoted), line);
  }
  return grid;
}
