// Reads a workloads folder: cases.json, peers.json, series.json and `id,size` files.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Job } from "@evenkeel/core";

interface Setting {
  readonly name: string;
  readonly machines: number;
  readonly cap: number | null;
}

export interface Case extends Setting {
  readonly jobs: Job[];
  /** The published optimum if there is one, else the strongest published bound. */
  readonly reference: number;
  readonly published: boolean;
  /** The makespan of each peer whose answer kept the cap. */
  readonly peers: Record<string, number>;
}

export interface Series extends Setting {
  readonly steps: Job[][];
}

function readJson<T>(folder: string, file: string): T {
  return JSON.parse(readFileSync(join(folder, file), "utf8")) as T;
}

/** The files have a header, and their ids need no quotes. */
function readJobs(path: string): Job[] {
  const rows = readFileSync(path, "utf8").trim().split(/\r?\n/).slice(1);
  return rows.map((row) => row.split(",")).map(([id, size]) => ({ id, size: Number(size) }));
}

export function readCases(folder: string): Case[] {
  const results = readJson<Record<string, Record<string, number>>>(folder, "peers.json");
  return readJson<(Setting & { file: string })[]>(folder, "cases.json").map((entry) => {
    const { bestKnown, strongBound, ...others } = results[entry.name];
    return {
      ...entry,
      jobs: readJobs(join(folder, entry.file)),
      reference: bestKnown ?? strongBound,
      published: bestKnown !== undefined,
      peers: Object.fromEntries(Object.entries(others).filter(([key]) => key !== "lowerBound")),
    };
  });
}

export function readSeries(folder: string): Series[] {
  return readJson<(Setting & { dir: string })[]>(folder, "series.json").map((entry) => {
    const files = readdirSync(join(folder, entry.dir)).filter((file) => file.endsWith(".csv"));
    return { ...entry, steps: files.sort().map((file) => readJobs(join(folder, entry.dir, file))) };
  });
}
