// A short cut for a plan without rules that stands just as it was written, one job to a line.
// Its jobs go straight into lists, with no object for each, and only the rest is parsed as JSON.
import { decodeAs } from "../text/decode.js";

/** The jobs of a plan, in step. */
export interface JobLists {
  readonly ids: string[];
  readonly sizes: number[];
  readonly assignment: number[];
  /** Absent if no job has one. */
  readonly classes?: (string | null)[];
}

export interface Lifted extends JobLists {
  /** The plan with an empty list of jobs on each machine. */
  readonly rest: string;
}

const START = '{\n  "format": "evenkeel-plan",\n  "version": 1,\n';
const MACHINES = '\n  "machines": [';
const STRING = String.raw`"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-f]{4}){0,10000}"`;
const NUMBER = String.raw`(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]\d+)?`;
const BEFORE_ID = '\n      { "id": "';
const BEFORE_SIZE = '", "size": ';

function textOf(input: Uint8Array | string): string | null {
  if (typeof input === "string") return input.startsWith(START) ? input : null;
  const starts = Array.from(START).every((character, at) => input[at] === character.charCodeAt(0));
  return starts ? decodeAs(input, "utf-8") : null;
}

/** At their full length, since lists that grow leave twice their size behind. */
function listsFor(text: string): JobLists {
  let count = 0;
  for (let at = text.indexOf(BEFORE_ID); at >= 0; at = text.indexOf(BEFORE_ID, at + 1)) count++;
  return { ids: new Array(count), sizes: new Array(count), assignment: new Array(count) };
}

/** Undefined for any other text, which is then read in full. */
export function liftJobs(input: Uint8Array | string): Lifted | undefined {
  const text = textOf(input);
  const opening = text?.indexOf(MACHINES) ?? -1;
  if (text === null || opening < 0) return undefined;
  const machine = new RegExp(
    `,?\\n    \\{ "name": ${STRING}(?:, "(?:speed|load)": ${NUMBER})*, "jobs": \\[`,
    "y",
  );
  const job = new RegExp(`\\n      \\{ "id": ${STRING}, "size": ${NUMBER} \\}`, "y");
  const lists = listsFor(text);
  const rest: string[] = [];
  let [kept, at, machines, count] = [0, opening + MACHINES.length, 0, 0];

  for (machine.lastIndex = at; machine.test(text); machine.lastIndex = at, machines++) {
    at = machine.lastIndex;
    rest.push(text.slice(kept, at));
    for (let more = text[at] !== "]"; more; at += Number(more)) {
      job.lastIndex = at;
      if (!job.test(text)) return undefined;
      const end = text.lastIndexOf(BEFORE_SIZE, job.lastIndex - BEFORE_SIZE.length);
      const id = text.slice(at + BEFORE_ID.length, end);
      const size = Number(text.slice(end + BEFORE_SIZE.length, job.lastIndex - 2));
      if (size === Infinity) return undefined;
      lists.ids[count] = id.includes("\\") ? (JSON.parse(`"${id}"`) as string) : id;
      lists.sizes[count] = size;
      lists.assignment[count++] = machines;
      at = job.lastIndex;
      more = text[at] === ",";
    }
    kept = at;
    const closing = text[at] === "]" ? "] }" : "\n    ] }";
    if (!text.startsWith(closing, at)) return undefined;
    at += closing.length;
  }
  if (count !== lists.ids.length) return undefined;
  // What comes before must close by itself, or these would be the machines of some inner object.
  const isWhole = text.startsWith("\n  ]", at) && isJson(`${text.slice(0, opening)}"":0}`);
  return isWhole ? { ...lists, rest: rest.join("") + text.slice(kept) } : undefined;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
