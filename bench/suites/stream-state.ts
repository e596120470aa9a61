// What --state adds to the time of `evenkeel stream` on a file of a million events.
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND, printTable, timed, uniformSizes } from "../measure.js";

const EVENTS = 1_000_000;
const ROUNDS = 3;

const folder = mkdtempSync(join(tmpdir(), "evenkeel-bench-"));
const inFolder = (name: string): string => join(folder, name);

/** Once `live` jobs are there, each addition follows the removal of the oldest. */
function writeEvents(live: number): void {
  const sizes = uniformSizes(EVENTS);
  const lines: string[] = [];
  for (let job = 0; lines.length < EVENTS; job++) {
    if (job >= live) lines.push(`{"remove":"j${job - live}"}\n`);
    lines.push(`{"id":"j${job}","size":${sizes[job].toFixed(3)}}\n`);
  }
  writeFileSync(inFolder("events"), lines.join(""));
}

function stream(answers: string, ...flags: string[]): number {
  rmSync(inFolder("state"), { force: true });
  const output = openSync(inFolder(answers), "w");
  const args = [COMMAND, "stream", "events", "--machines", "64", "--format", "json", ...flags];
  const { ms } = timed(() =>
    execFileSync(process.execPath, args, { cwd: folder, stdio: ["ignore", output, "inherit"] }),
  );
  closeSync(output);
  return ms;
}

function measure(live: number): string[] {
  writeEvents(live);
  let [without, kept] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    without = Math.min(without, stream("plain"));
    kept = Math.min(kept, stream("kept", "--state", "state"));
  }
  const { jobs } = JSON.parse(readFileSync(inFolder("state"), "utf8")) as { jobs: unknown[] };
  const same = readFileSync(inFolder("plain")).equals(readFileSync(inFolder("kept")));
  if (!same || jobs.length !== live) throw new Error("--state changed the answers, or lost a job");
  const times = [without, kept].map((ms) => ms.toFixed(0));
  return [live.toLocaleString("en"), ...times, (kept / without).toFixed(2)];
}

try {
  printTable(["jobs at the end", "ms", "with --state", "ratio"], [EVENTS, 10_000].map(measure));
} finally {
  rmSync(folder, { recursive: true });
}
