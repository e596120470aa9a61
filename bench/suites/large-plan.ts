// `check` and `rebalance` of a JSON plan of a million jobs, beside a program that only parses it.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND, printTable, uniformSizes } from "../measure.js";
import { type Cost, runNode } from "../process-cost.js";

const JOBS = 1_000_000;
const RUNS = 3;
const cwd = mkdtempSync(join(tmpdir(), "evenkeel-"));
const costOf = (args: readonly string[]): Cost => runNode(args, cwd);

/** In pieces, since a child's peak of memory starts at that of this process. */
function writeJobs(name: string, sizes: Float64Array): void {
  writeFileSync(join(cwd, name), "id,size\n");
  for (let start = 0; start < JOBS; start += 10_000) {
    const piece = sizes.subarray(start, start + 10_000);
    const rows = Array.from(piece, (size, i) => `job-${start + i},${size.toFixed(3)}\n`);
    appendFileSync(join(cwd, name), rows.join(""));
  }
}

try {
  const [sizes, noise] = [uniformSizes(JOBS), uniformSizes(JOBS, 2)];
  writeJobs("jobs.csv", sizes);
  writeJobs(
    "later.csv",
    sizes.map((size, job) => size * (0.8 + noise[job] / 2500)),
  );
  costOf([COMMAND, ..."split jobs.csv --machines 1024 --cap 977 --out plan.json".split(" ")]);

  const commands = [
    "check plan.json",
    "check plan.json jobs.csv",
    "rebalance plan.json jobs.csv --out same.json",
    "rebalance plan.json later.csv --out later.json",
  ];
  const programs = [
    ["--eval", 'JSON.parse(fs.readFileSync("plan.json", "utf8"))'],
    ...commands.map((command) => [COMMAND, ...command.split(" ")]),
  ];
  // In turns, in case the speed of the computer wanders.
  const rounds = Array.from({ length: RUNS }, () => programs.map(costOf));
  costOf([COMMAND, "check", "same.json", "jobs.csv"]);
  costOf([COMMAND, "check", "later.json", "later.csv"]);
  const least = (program: number, key: keyof Cost): number =>
    Math.min(...rounds.map((round) => round[program][key]));
  printTable(
    ["a million jobs", "ms", "ratio", "ratio of CPU time", "peak MB"],
    ["JSON.parse alone", ...commands].map((name, program) => [
      name,
      least(program, "ms").toFixed(0),
      (least(program, "ms") / least(0, "ms")).toFixed(2),
      (least(program, "cpuMs") / least(0, "cpuMs")).toFixed(2),
      Math.max(...rounds.map((round) => round[program].megabytes)).toFixed(0),
    ]),
  );
} finally {
  rmSync(cwd, { recursive: true });
}
