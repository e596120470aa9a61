// Bundles the command with everything that it needs. Each subcommand is a chunk of its own, so
// that a run loads only the code that it uses.
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { licencesOf } from "../../scripts/licences.js";

const here = fileURLToPath(new URL(".", import.meta.url));

rmSync(`${here}dist`, { recursive: true, force: true });
const { metafile } = buildSync({
  absWorkingDir: here,
  entryPoints: ["src/evenkeel.ts"],
  tsconfig: "../../tsconfig.json",
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  metafile: true,
  platform: "node",
  format: "esm",
  target: "node20",
  // The CommonJS libraries in the bundle ask for Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
writeFileSync(`${here}dist/THIRD-PARTY.txt`, licencesOf(metafile, here));
