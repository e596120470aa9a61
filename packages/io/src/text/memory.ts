// Estimates the heap that an input needs, before anything is built from it: a full heap ends the
// program, and no code can catch that. The costs cover making and writing a plan too. They are
// fitted to the least heap on which Node 20 gets through; the benchmark "memory" checks them.
import type { Context } from "../context.js";
import { encodingOf } from "./decode.js";

/** Bytes of heap for each. */
const COST = {
  character: 2,
  /** A line end that is mended. */
  lineEnd: 32,
  row: 170,
  cell: 40,
  /** A JSON list or object. */
  container: 140,
  value: 45,
  /** A key that is an id. */
  name: 90,
  /** More for such a key if it has an object to itself. */
  member: 350,
  testCase: 550,
};

const BLOCK = 2048;
const BLOCKS = 128;

/** Evenly spread pieces of an input, whose counts are scaled up to the whole. */
class Sample {
  readonly text: string;
  readonly #scale: number;

  constructor(input: Uint8Array | string) {
    // An even step keeps the pairs of UTF-16 together.
    const step = Math.max(BLOCK, 2 * Math.floor(input.length / BLOCKS / 2));
    const decoder = new TextDecoder(
      typeof input === "string" ? undefined : encodingOf(input, undefined),
    );
    let text = "";
    let taken = 0;
    for (let at = 0; at < input.length; at += step) {
      text +=
        typeof input === "string"
          ? input.slice(at, at + BLOCK)
          : decoder.decode(input.subarray(at, at + BLOCK));
      taken += Math.min(BLOCK, input.length - at);
    }
    this.text = text;
    this.#scale = input.length / Math.max(taken, 1);
  }

  count(pattern: RegExp): number {
    return (this.text.match(pattern)?.length ?? 0) * this.#scale;
  }

  countDistinct(pattern: RegExp): number {
    return new Set(this.text.match(pattern)).size * this.#scale;
  }

  /** The heap for the text itself. Mending its line ends makes a copy. */
  get bytes(): number {
    const text = this.text.length * this.#scale * COST.character;
    return this.text.includes("\r") ? 2 * text + this.count(/\r/g) * COST.lineEnd : text;
  }
}

function needOfJson(sample: Sample, context: Context): void {
  const containers = sample.count(/[[{]/g);
  const values = sample.count(/,|\n[[{]/g);
  const names = sample.countDistinct(/"[^"]*" ?:/g);
  // Values past what records would hold are jobs themselves, as in [3, 2] and {"a": 3}.
  const bare = Math.max(0, values - 12 * containers);
  const jobs = containers * COST.container + bare * COST.row;
  const named = names * COST.name + Math.min(names, containers) * COST.member;
  context.need(jobs, sample.bytes + named + (values - bare) * COST.value);
}

function needOfTable(sample: Sample, context: Context): void {
  const lines = sample.count(/[^\r\n\0][\r\n\0]/g);
  const separators = Math.max(...[/,/g, /;/g, /\t/g, /[|│]/g].map((one) => sample.count(one)));
  const gaps = separators * 2 > lines ? separators : sample.count(/\S +(?=\S)/g);
  // On a single line, each cell is a job.
  const rows = lines < 2 ? gaps : lines;
  context.need(
    rows * COST.row + gaps * COST.cell + sample.bytes / 2,
    lines * COST.cell + sample.bytes / 2,
  );
}

/** Tells the option `onMemory` what a text, or a part of a workbook, will take. */
export function announceNeed(input: Uint8Array | string, context: Context): void {
  if (context.options.onMemory === undefined) return;
  const sample = new Sample(input);
  const start = sample.text.slice(0, BLOCK).replace(/^(?:\s|```.*|\/\/.*|#.*)*/, "");
  if (/^[[{]/.test(start)) return needOfJson(sample, context);
  if (!start.startsWith("<") || !/<\/|\/>/.test(sample.text)) return needOfTable(sample, context);
  const count = (element: string): number =>
    sample.count(new RegExp(`[<:]${element}[ >](?<!</\\w*:?\\w+.)`, "g"));
  const ofSheet = count("row") * COST.row + (count("c") + count("si")) * (COST.cell / 2);
  context.need(ofSheet, sample.bytes + count("testcase") * COST.testCase);
}
