// The built command as a process: its start-up, and a CSV of a million rows from end to end.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readPlan } from "@evenkeel/io";
import { COMMAND, printTable, timed, uniformSizes, validated } from "../measure.js";

const ROWS = 1_000_000;
const folder = mkdtempSync(join(tmpdir(), "evenkeel-"));
const file = (name: string): string => join(folder, name);

/** Node's own variables can slow every start, which would flatter the ratios. */
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^NODE_/.test(key)));

function node(args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return stdout;
}

function row(what: string, args: string[], baseline: string[], runs: number): string[] {
  // In turns, in case the speed of the computer wanders.
  const rounds = Array.from({ length: runs }, () =>
    [[COMMAND, ...args], baseline].map((program) => timed(() => node(program)).ms),
  );
  const [ours, theirs] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
  return [what, ours.toFixed(0), theirs.toFixed(0), (ours / theirs).toFixed(2)];
}

function startUp(): void {
  writeFileSync(file("empty.js"), "");
  writeFileSync(file("small.csv"), "id,size\na,3\nb,3\nc,2\nd,2\ne,2\n");
  const split = ["split", file("small.csv"), "--machines", "2"];
  if (!/makespan +6\n/.test(node([COMMAND, ...split]))) throw new Error("the small plan is wrong");
  printTable(
    ["start-up", "ms", "empty Node program", "ratio"],
    [
      row("--help", ["--help"], [file("empty.js")], 40),
      row("split of five jobs", split, [file("empty.js")], 40),
    ],
  );
}

function millionRows(): void {
  const jobs = Array.from(uniformSizes(ROWS), (size, i) => ({
    id: `job-${i}`,
    size: Number(size.toFixed(3)),
  }));
  writeFileSync(file("big.csv"), `id,size\n${jobs.map((j) => `${j.id},${j.size}\n`).join("")}`);
  const io = new URL("../../packages/io/", import.meta.url);
  const parser = JSON.stringify(createRequire(io).resolve("papaparse"));
  const parse = `const text = require("fs").readFileSync(process.argv[1], "utf8");
    process.exitCode = require(${parser}).parse(text).data.length > ${ROWS} ? 0 : 1;`;
  const baseline = ["-e", parse, file("big.csv")];
  const split = ["split", file("big.csv"), "--machines", "1024", "--cap", "977"];
  const outputs = ["plan.json", "plan.csv"];
  const rows = [
    row("table", split, baseline, 3),
    ...outputs.map((out) => row(`--out ${out}`, [...split, "--out", file(out)], baseline, 3)),
  ];
  for (const out of outputs) validated(readPlan(readFileSync(file(out))).plan, jobs);
  printTable(["a million rows", "ms", "Papa Parse alone", "ratio"], rows);
}

try {
  startUp();
  millionRows();
} finally {
  rmSync(folder, { recursive: true });
}
