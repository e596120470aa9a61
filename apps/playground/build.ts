// Writes the whole playground into one file, dist/index.html, which needs no server.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

function beside(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [beside(entry)],
    tsconfig: beside("../../tsconfig.json"),
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    write: false,
  });
  return outputFiles[0].text;
}

function allow(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

// esbuild escapes the end tag of a script, but "<!--" would still change how HTML reads one.
const script = bundle("src/main.ts").replaceAll("<!--", "\\x3c!--");
const style = bundle("src/styles/index.css");

// The browser itself then sees to it that a user's jobs cannot leave the page.
const policy =
  `default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}; ` +
  "worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'";

const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  style: `<style>${style}</style>`,
  script: `<script>${script}</script>`,
};
const page = readFileSync(beside("src/index.html"), "utf8").replace(
  /<!-- (policy|style|script) -->/g,
  (_, name: string) => parts[name],
);

const target = process.argv[2] ?? beside("dist/index.html");
mkdirSync(dirname(target), { recursive: true });
writeFileSync(target, page);
