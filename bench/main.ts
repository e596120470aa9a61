// `pnpm bench WORKLOADS [SUITE…]` runs the files of bench/suites, each in a process of its own,
// so that none inherits another's heap or compiled code.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const all = readdirSync(join(here, "suites")).map((file) => file.replace(/\.ts$/, ""));
const [workloads, ...chosen] = process.argv.slice(2);

if (!existsSync(join(workloads ?? "", "cases.json")) || chosen.some((s) => !all.includes(s))) {
  console.error("Usage: pnpm bench WORKLOADS [SUITE…]");
  console.error("WORKLOADS is a folder with cases.json; see docs/benchmarks.md.");
  console.error(`Suites: ${all.join(", ")}`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
for (const suite of chosen.length > 0 ? chosen : all) {
  console.log(`## ${suite}\n`);
  const script = [join(here, "../scripts/run.js"), join(here, "suites", `${suite}.ts`), workloads];
  const { status } = spawnSync(process.execPath, ["--expose-gc", ...script], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
