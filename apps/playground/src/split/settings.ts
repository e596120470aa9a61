// From the text of the fields to what the libraries and the command take.
import type { Cap } from "@evenkeel/core";
import { checkChoice, MAX_JOBS, MAX_MACHINES, quote } from "@evenkeel/core/internal";
import { type JobFile, readJobs, type ReadOptions } from "@evenkeel/io";
import type { Effort } from "@evenkeel/offline";
import { blame, FieldError, optionalWholeIn, wholeIn } from "../problem.js";
import type { JobSource, SplitSettings } from "../state.js";

export const EFFORTS: readonly Effort[] = ["fast", "normal", "high"];

/** The options that settle how a file is read. */
export const HINTS = [
  { key: "sizeColumn", flag: "--size-column", label: "Size column" },
  { key: "idColumn", flag: "--id-column", label: "Id column" },
  { key: "decimal", flag: "--decimal", label: "Decimal mark" },
  { key: "encoding", flag: "--encoding", label: "Encoding" },
  { key: "sheet", flag: "--sheet", label: "Sheet" },
] as const;

export interface Settings {
  readonly machines: number;
  readonly cap: Cap | null;
  readonly effort: Effort;
}

function readCap(text: string): Cap | null {
  const word = text.trim().toLowerCase();
  if (word === "" || word === "none") return null;
  if (word === "even") return word;
  if (/^0*[1-9]\d{0,14}$/.test(word)) return Number(word);
  const expected = 'a whole number of at least 1, "even" or "none"';
  throw new FieldError("cap", `use ${expected}, not ${quote(text)}`);
}

export function readSettings({ machines, cap, effort }: SplitSettings): Settings {
  return {
    machines: wholeIn("machines", machines, 1, MAX_MACHINES),
    cap: readCap(cap),
    effort: blame("effort", () => checkChoice("effort", effort, EFFORTS)),
  };
}

export function readMaxMoves(text: string): number | undefined {
  return optionalWholeIn("maxMoves", text, 0, MAX_JOBS);
}

/** The readers name the command's flags as the way out. Here each flag is a field. */
export function inTermsOfFields(message: string): string {
  // Quoted text is the user's own, and is matched only so as to be passed over.
  const flags = /(--[a-z-]+)(?: (point|comma|\d+|"(?:[^"\\]|\\.)*"))?|"(?:[^"\\]|\\.)*"/g;
  return message.replace(flags, (text, given?: string, value?: string) => {
    const label = HINTS.find(({ flag }) => flag === given)?.label;
    if (label === undefined) return text;
    return value === undefined
      ? `the field “${label}”`
      : `“${label}: ${value.replace(/^"|"$/g, "")}”`;
  });
}

export function readSource(source: JobSource): JobFile {
  const hints = HINTS.map(({ key }) => [key, source[key].trim() || undefined]);
  const options: ReadOptions = { name: source.name, ...Object.fromEntries(hints) };
  const file = blame("jobs", () => readJobs(source.data, options));
  if (file.jobs.length > 0) return file;
  throw new FieldError(
    "jobs",
    "there are no jobs yet; write one to a line, such as “checkout,212”",
  );
}
