// Builds the library in the working folder. Each source file becomes one module and one
// declaration file, so a bundler can drop whatever a program does not import.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";

// Importing so large a CommonJS file makes Node scan all of it for exports.
const ts = createRequire(import.meta.url)("typescript") as typeof import("typescript");

const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter(
  (file) => file.endsWith(".ts") && !file.endsWith(".d.ts"),
);

function writeDeclarations(source: string): void {
  const fileName = join("src", source);
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(fileName, "utf8"), {
    fileName,
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0) {
    console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
    process.exitCode = 1;
  }
  const target = join("dist", source.replace(/\.ts$/, ".d.ts"));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, outputText);
}

rmSync("dist", { recursive: true, force: true });
buildSync({
  entryPoints: sources.map((source) => join("src", source)),
  outbase: "src",
  outdir: "dist",
  format: "esm",
  target: "es2022",
});
sources.forEach(writeDeclarations);
