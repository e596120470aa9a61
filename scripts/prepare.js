// Builds the command when npm installs this repository from a git URL. npm sees only the root
// manifest, which is why that repeats the libraries that the command bundles.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL("..", import.meta.url));

/** @param {string[]} args */
function node(...args) {
  execFileSync(process.execPath, args, { cwd, stdio: "inherit" });
}

// Under `npm install -g`, npm's own install in the clone is global too, and leaves nothing here.
if (!existsSync(`${cwd}node_modules/esbuild`) && process.env.npm_execpath !== undefined) {
  const here = ["--global=false", "--prefix", cwd, "--no-save", "--no-package-lock"];
  node(process.env.npm_execpath, "install", ...here, "--include=dev", "--ignore-scripts");
}
node("scripts/run.js", "apps/cli/build.ts");
