// The notices that must go with the libraries in a bundle.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Metafile } from "esbuild";

const LIBRARY = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function notice(folder: string): string {
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  const { name, version, license } = JSON.parse(manifest) as Record<string, string>;
  const file = readdirSync(folder).find((entry) => /^(un)?licen[cs]e/i.test(entry));
  const text = file === undefined ? "" : readFileSync(join(folder, file), "utf8").trim();
  return `${name} ${version} (${license})\n\n${text}\n`;
}

/** `workingFolder` is the one that esbuild ran in. */
export function licencesOf({ inputs }: Metafile, workingFolder: string): string {
  const folders = Object.keys(inputs).flatMap((input) => LIBRARY.exec(input)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => notice(resolve(workingFolder, folder)));
  return notices.sort().join("\n\n");
}
