// Runs the built command in a folder of its own.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../dist/evenkeel.js", import.meta.url));

/** `id,size` rows for an object of sizes. */
export const csv = (jobs) =>
  `id,size\n${Object.entries(jobs)
    .map((job) => `${job.join(",")}\n`)
    .join("")}`;

export const jsonLines = (events) => events.map((event) => `${JSON.stringify(event)}\n`).join("");

/** Arguments are a list, or a string that is split at spaces. */
const argv = (args) => [BIN, ...(Array.isArray(args) ? args : args.split(" "))];

export function sandbox(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "evenkeel-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);

  function run(args, input = "", options = {}) {
    const settings = { cwd, input, encoding: "utf8", maxBuffer: 1 << 28, ...options };
    const { status, stdout, stderr } = spawnSync(process.execPath, argv(args), settings);
    return { status, stdout, stderr };
  }

  return {
    cwd,
    write,
    run,
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    /** The parsed output of a run that must succeed. */
    json(args, input) {
      const { status, stdout, stderr } = run(`${args} --format json`, input);
      if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    /** A run that goes on, with `ask` to send one event and await its answer. */
    start(args) {
      const child = spawn(process.execPath, argv(args), { cwd });
      onTestFinished(() => void child.kill("SIGKILL"));
      child.stdin.on("error", () => undefined);
      let stderr = "";
      child.stderr.on("data", (chunk) => (stderr += chunk));
      let answers;
      return {
        child,
        ended: once(child, "close").then(([status, signal]) => ({ status, signal, stderr })),
        async ask(event) {
          answers ??= createInterface(child.stdout)[Symbol.asyncIterator]();
          child.stdin.write(jsonLines([event]));
          return JSON.parse((await answers.next()).value);
        },
      };
    },
  };
}
