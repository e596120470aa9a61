import { EvenkeelError } from "@evenkeel/core";
import { checkFits, firstRepeat, printable, quote } from "@evenkeel/core/internal";
import type { FileJob, JobFile, ReadOptions, Source } from "./types.js";
import { scale, unitNamed } from "./cells/units.js";

/** The jobs of one source. */
interface Part {
  readonly source: Source;
  readonly jobs: readonly FileJob[];
}

function partsOf({ jobs, sources }: JobFile): Part[] {
  let end = 0;
  return sources.map((source) => ({ source, jobs: jobs.slice(end, (end += source.jobCount)) }));
}

function inOneUnit(parts: readonly Part[], warnings: string[]): readonly Part[] {
  const sources = parts.filter(({ jobs }) => jobs.length > 0).map(({ source }) => source);
  const first = sources.find(({ unit }) => unit !== undefined);
  if (first === undefined) return parts;
  const kindOf = ({ unit = "" }: Source): string => unitNamed(unit)?.kind ?? unit;
  const target = sources.every(({ unit }) => (unit ?? first.unit) === first.unit)
    ? first.unit
    : kindOf(first);
  for (const source of sources) {
    const [name, other] = [printable(source.name), printable(first.name)];
    if (source.unit === undefined) {
      warnings.push(
        `${name}: the sizes have no unit, so they count as ${target}, like those of ${other}`,
      );
    } else if (kindOf(source) !== kindOf(first)) {
      const message = `${name} has sizes in ${source.unit}, but ${other} in ${first.unit}; use one kind of unit`;
      throw new EvenkeelError("INVALID_SIZE", message);
    }
  }
  return parts.map(({ source, jobs }) => {
    if (source.unit === undefined || source.unit === target) return { source, jobs };
    const factor = unitNamed(source.unit)?.factor ?? 1;
    const scaled = jobs.map((job) => ({ ...job, size: scale(job.size, factor) }));
    return { source: { ...source, unit: target }, jobs: scaled };
  });
}

/**
 * The jobs of several files as one list. Files without ids go on counting, and different units of
 * time or bytes become seconds or bytes. An id in two files is an error, but for `repeatIds`.
 */
export function combineJobs(
  files: readonly JobFile[],
  { repeatIds }: Pick<ReadOptions, "repeatIds"> = {},
): JobFile {
  if (files.length === 1) return files[0];
  checkFits(
    files.reduce((count, file) => count + file.jobs.length, 0),
    1,
    null,
  );
  const warnings = files.flatMap((file) => file.warnings);
  const parts = inOneUnit(files.flatMap(partsOf), warnings);
  const jobs: FileJob[] = [];
  let counted = 0;
  for (const part of parts) {
    for (const job of part.jobs)
      jobs.push(part.source.numbered ? { ...job, id: `${++counted}` } : job);
  }
  const sources = parts.map(({ source }) => source);
  const ids = jobs.map(({ id }) => id);
  const repeat = repeatIds ? -1 : firstRepeat(ids);
  const tables = files.flatMap((file) => file.tables ?? []);
  const complete = tables.length > 0 && tables.length === sources.length;
  if (repeat < 0) return { jobs, warnings, sources, ...(complete && { tables }) };

  const [first, second] = [ids.indexOf(ids[repeat]), repeat].map((job) => {
    let end = 0;
    return printable(sources.find(({ jobCount }) => job < (end += jobCount))?.name ?? "");
  });
  const message = `${second}: the id ${quote(ids[repeat])} is already in ${first}; give each job an id of its own, or merge test reports with evenkeel timings`;
  throw new EvenkeelError("DUPLICATE_ID", message);
}
