// Jest loads a sequencer with `require`, so that entry is also built as one CommonJS file.
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import "../../scripts/build-package.js";

buildSync({
  entryPoints: ["src/jest.ts"],
  outfile: "dist/jest.cjs",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  tsconfig: "../../tsconfig.json",
  // These load from CommonJS as they are. This package depends on them for that reason alone.
  external: ["papaparse", "fflate", "saxes"],
});

for (const name of ["jest", "options"]) {
  const declarations = readFileSync(`dist/${name}.d.ts`, "utf8");
  writeFileSync(`dist/${name}.d.cts`, declarations.replaceAll("./options.js", "./options.cjs"));
}
