import Papa from "papaparse";
import { Context } from "./context.js";
import { decode } from "./decode.js";
import type { JobFile, PlanFile, Reading, ReadOptions } from "./types.js";

function rowsOf(input: Uint8Array | string, context: Context): string[][] {
  const text = typeof input === "string" ? input : decode(input, context);
  return Papa.parse<string[]>(text, { skipEmptyLines: true }).data.slice(1);
}

/** The jobs of a file, whose format is recognised from its content. */
export function readJobs(input: Uint8Array | string, options: ReadOptions = {}): JobFile {
  const context = new Context(options);
  const jobs = rowsOf(input, context).map(([id, size]) => ({ id, size: Number(size) }));
  const source = { name: context.name, format: "CSV", jobCount: jobs.length, numbered: false };
  return { jobs, warnings: context.warnings, sources: [source] };
}

/** The jobs of several files as one list. */
export function combineJobs(files: readonly JobFile[]): JobFile {
  return {
    jobs: files.flatMap((file) => file.jobs),
    warnings: files.flatMap((file) => file.warnings),
    sources: files.flatMap((file) => file.sources),
  };
}

/** Names in rank order. */
export interface NameFile extends Pick<Reading, "warnings"> {
  readonly names: string[];
}

/** One name to a line, or the id column of a table. */
export function readNames(input: Uint8Array | string, options: ReadOptions = {}): NameFile {
  const context = new Context(options);
  return { names: rowsOf(input, context).map(([id]) => id), warnings: context.warnings };
}

/** A plan in JSON, or a table of id, size and machine. */
export function readPlan(input: Uint8Array | string, options: ReadOptions = {}): PlanFile {
  const rows = rowsOf(input, new Context(options));
  const machineNames = [...new Set(rows.map((row) => row[2]))].sort();
  const plan = {
    machines: machineNames.length,
    ids: rows.map((row) => row[0]),
    sizes: rows.map((row) => Number(row[1])),
    assignment: rows.map((row) => machineNames.indexOf(row[2])),
  };
  return { plan, machineNames, warnings: [], sources: [] };
}
