// Runs a TypeScript file on Node 20: `node scripts/run.js FILE [ARGUMENT…]`.
// The file is bundled with the workspace's sources, so nothing has to be built first.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const entry = resolve(process.argv[2]);
const name = relative(root, entry).replace(/\W/g, "-");
const bundle = join(root, "node_modules", ".cache", "evenkeel", `${name}.mjs`);

const { outputFiles } = buildSync({
  entryPoints: [entry],
  tsconfig: join(root, "tsconfig.json"),
  bundle: true,
  platform: "node",
  format: "esm",
  external: ["esbuild", "typescript", "prettier", "playwright-core"],
  define: { "import.meta.url": JSON.stringify(pathToFileURL(entry).href) },
  banner: {
    js: `const require = (await import("node:module")).createRequire(import.meta.url);`,
  },
  write: false,
});

// Parallel builds run the same script, and none may load a half-written bundle.
mkdirSync(dirname(bundle), { recursive: true });
writeFileSync(`${bundle}.${process.pid}`, outputFiles[0].contents);
renameSync(`${bundle}.${process.pid}`, bundle);

// The script sees itself as the program, so that it can start itself again in a child process.
process.argv.splice(1, 2, bundle);
await import(pathToFileURL(bundle).href);
