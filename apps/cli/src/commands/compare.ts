import type { AlgorithmOptions, Guarantee, Job, SchedulerAlgorithm } from "@evenkeel/core";
import { explainBound, verify } from "@evenkeel/core";
import { largestOf } from "@evenkeel/core/internal";
import { formatNumber, rowsToCsv, rowsToTable } from "@evenkeel/io/internal";
import { balance } from "@evenkeel/offline";
import { deal, type OrdinalAlgorithm, ordinalAlgorithms } from "@evenkeel/ordinal";
import { countOf } from "../flags.js";
import type { Machines, OutputFlags, ReadFlags, TuningFlags } from "../flags.js";
import { readJobFiles } from "../input.js";
import { chooseOutput, deliver, factLines, toJson } from "../output.js";
import { findNamed, schedulers, tuningFor } from "../schedulers.js";
import { withProgress } from "../terminal.js";

interface Flags extends OutputFlags, ReadFlags, TuningFlags {
  readonly machines: Machines;
  readonly cap?: number;
  readonly algorithm?: string[];
}

interface Run {
  readonly algorithm: string;
  readonly model: string;
  readonly makespan: number;
  readonly moves: number;
  readonly movedSize: number;
  readonly guarantee: Guarantee | null;
}

function stream(
  algorithm: SchedulerAlgorithm,
  options: AlgorithmOptions,
  jobs: readonly Job[],
  onJob: (job: number) => void,
): Run {
  const scheduler = algorithm.create(options);
  let moves = 0;
  let movedSize = 0;
  jobs.forEach(({ size }, job) => {
    onJob(job);
    for (const move of scheduler.add(job, size).moves) {
      moves++;
      movedSize += jobs[move.id as number].size;
    }
  });
  const { makespan, guarantee } = scheduler;
  return {
    algorithm: algorithm.name,
    model: algorithm.model,
    makespan,
    moves,
    movedSize,
    guarantee,
  };
}

function dealOut({ name, model }: OrdinalAlgorithm, shape: AlgorithmOptions, sizes: number[]): Run {
  const { machines, cap } = shape;
  const { assignment, rate } = deal(sizes, {
    machines,
    cap,
    pattern: name,
    compare: (a, b) => b - a,
  });
  const { makespan } = verify({ machines, sizes, assignment, ids: [...sizes.keys()] });
  const guarantee = { ratio: rate, migration: 0 };
  return { algorithm: name, model, makespan, moves: 0, movedSize: 0, guarantee };
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const output = chooseOutput(flags, files.length > 0 ? files : ["-"]);
  const all = [...schedulers, ...ordinalAlgorithms];
  const chosen = flags.algorithm?.map((name) => findNamed(all, name)) ?? all;
  const { jobs } = await readJobFiles(files, flags);
  const sizes = jobs.map((job) => job.size);
  const shape = { machines: countOf(flags.machines), cap: flags.cap };
  const hints = { maxSize: largestOf(sizes) || 1, expectedJobs: sizes.length || 1 };
  const offline = balance(jobs, shape);

  const { makespan, lowerBound } = offline;
  const still = { moves: 0, movedSize: 0, guarantee: null };
  const runs: Run[] = [{ algorithm: "offline", model: "offline", makespan, ...still }];
  const left: string[] = [];
  withProgress((report) => {
    for (const algorithm of chosen) {
      if (algorithm.model === "ordinal") {
        runs.push(dealOut(algorithm, shape, sizes));
        continue;
      }
      // A scheme that takes either is set by its epsilon.
      const both = flags.epsilon !== undefined && algorithm.options.includes("epsilon");
      const tuning = tuningFor(algorithm, both ? { ...flags, migration: undefined } : flags);
      const options = { ...shape, ...hints, ...tuning };
      const onJob = (job: number): void =>
        report(() => `${algorithm.name}: job ${job + 1} of ${jobs.length}`);
      // One that was asked for by name is run anyway, so that it says why it does not apply.
      if (flags.algorithm || algorithm.applies(options)) {
        runs.push(stream(algorithm, options, jobs, onJob));
      } else left.push(algorithm.name);
    }
  });

  const results = runs.map((run) => ({
    ...run,
    ratio: lowerBound ? run.makespan / lowerBound : 1,
  }));
  const rows = (show: (ratio: number) => string | number): (string | number)[][] =>
    results.map(({ algorithm, model, makespan, ratio, moves, movedSize, guarantee }) => {
      const promised = guarantee === null ? "" : show(guarantee.ratio);
      return [algorithm, model, makespan, show(ratio), moves, movedSize, promised];
    });
  const header = ["algorithm", "model", "makespan", "ratio", "moves", "movedSize", "guarantee"];
  if (output.format === "json") return deliver(output, toJson(results));
  if (output.format === "csv") return deliver(output, rowsToCsv(header, rows(Number)));

  const table = rowsToTable(
    header.with(5, "moved size"),
    rows((ratio) => ratio.toFixed(3)),
    { colour: output.colour, align: header.map((_, column) => (column < 2 ? "left" : "right")) },
  );
  const facts: [string, string][] = [
    ["lower bound", `${formatNumber(lowerBound)} (${explainBound(offline.lowerBoundReason)})`],
    ["ratio", "the makespan over that bound"],
    ["guarantee", "the proved worst ratio to the optimum, for these options"],
  ];
  if (left.length > 0) facts.push(["out of range", left.join(", ")]);
  await deliver(output, `${table}\n${factLines(facts, output.width)}`);
}
