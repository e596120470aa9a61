// Whether the command's estimate of memory holds. Each input is given a heap that is too small,
// and then, until it gets through, just the heap that the refusal named. No run may abort.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND, printTable, timed, uniformSizes } from "../measure.js";

const JOBS = Number(process.env.JOBS ?? 1_000_000);
const TOO_SMALL = 20;

const sizes = Array.from(uniformSizes(JOBS), (size) => size.toFixed(2));
const each = (line: (id: string, size: string, i: number) => string, between = ""): string =>
  sizes.map((size, i) => line(`job-${i}`, size, i)).join(between);

const FILES: Record<string, () => string> = {
  "list of sizes": () => each((_, size) => `${size}\n`),
  CSV: () => `id,size\n${each((id, size) => `${id},${size}\n`)}`,
  "CSV of 10 columns": () =>
    `id,size,a,b,c,d,e,f,g,h\n${each((id, size) => `${id},${size}${",abcd".repeat(8)}\n`)}`,
  "CSV of long names, from Windows": () =>
    `id,size\r\n${each((id, size) => `${"数/folder/".repeat(5)}${id},${size}\r\n`)}`,
  du: () => each((id, size) => `${size}K\t./${id}/files\n`),
  "JSON list of sizes": () => `[${sizes.join()}]`,
  "JSON object": () => `{${each((id, size) => `"${id}":${size}`, ",")}}`,
  "JSON object of records": () => `{${each((id, size) => `"${id}":{"size":${size}}`, ",")}}`,
  "JSON lines": () => each((id, size) => `{"id":"${id}","size":${size}}\n`),
  JUnit: () =>
    `<testsuite>${each((id, size, i) => `<testcase file="t/${i >> 3}.py" name="${id}" time="${size}"/>\n`)}</testsuite>`,
};

const cwd = mkdtempSync(join(tmpdir(), "evenkeel-"));

function row(what: string, args: string[]): (string | number)[] {
  let refusal = 0;
  for (let heap = TOO_SMALL; ;) {
    const program = [`--max-old-space-size=${heap}`, COMMAND, ...args];
    const { result, ms } = timed(() =>
      spawnSync(process.execPath, program, { cwd, encoding: "utf8" }),
    );
    if (result.status === 0) return [what, heap, refusal.toFixed(0), ms.toFixed(0)];
    const named = Number(/needs about ([\d,]+) MB/.exec(result.stderr)?.[1].replaceAll(",", ""));
    if (!(named > heap))
      throw new Error(`${what} failed on ${heap} MB: ${result.stderr.slice(0, 300)}`);
    refusal ||= ms;
    heap = named;
  }
}

try {
  const split = (file: string, out: string): string[] => [
    "split",
    file,
    "--machines",
    "100",
    "--out",
    out,
  ];
  const rows = Object.entries(FILES).map(([name, text]) => {
    writeFileSync(join(cwd, name), text());
    return row(name, split(name, name === "CSV" ? "plan.json" : "other.json"));
  });
  rows.push(row("check of a JSON plan", ["check", "plan.json"]));
  rows.push(
    row("rebalance of it, with the CSV", ["rebalance", "plan.json", "CSV", "--out", "other.json"]),
  );
  printTable([`${JOBS} jobs`, "MB named, and enough", "ms to refuse", "ms to finish"], rows);
} finally {
  rmSync(cwd, { recursive: true });
}
