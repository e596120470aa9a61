// Paths from any system as text with forward slashes.
import { posix, resolve } from "node:path";

/** A test's name, cut where pytest's `::` or RSpec's `[1:2]` ends the file. */
export interface TestName {
  readonly path: string;
  /** Empty for a whole file. Slashes in here separate nothing. */
  readonly rest: string;
}

export function normalPath(path: string): string {
  const slashed = path
    .normalize("NFC")
    .replaceAll("\\", "/")
    .replace(/^(?:file:\/\/|\/\/\?\/)/, "")
    .replace(/^\/?([a-z]):\//i, (_, drive: string) => `${drive.toUpperCase()}:/`);
  return posix.normalize(slashed).replace(/(?<=.)\/$/, "");
}

export function parseName(name: string): TestName {
  const cut = name.includes("::") ? name.indexOf("::") : name.search(/(?<=\.rb)\[[\d:]+\]$/);
  if (cut <= 0) return { path: normalPath(name), rest: "" };
  return { path: normalPath(name.slice(0, cut)), rest: name.slice(cut) };
}

/** The `rest` of the name of a case, from what a report calls it within its file. */
export function restOf(id: string): string {
  return /^\[[\d:]+\]$/.test(id) ? id : `::${id}`;
}

/** A folder of this system or of another, as a normal, absolute path. */
export function absoluteFolder(folder: string): string {
  return normalPath(isAbsolute(normalPath(folder)) ? folder : resolve(folder));
}

// The functions below take normal paths.

export function isAbsolute(path: string): boolean {
  return /^(?:[A-Z]:)?\/|^[A-Z]:$/.test(path);
}

export function resolvePath(folder: string, path: string): string {
  return isAbsolute(path) ? path : posix.join(folder, path);
}

/** The path from `folder`, or undefined if it lies outside. The folder "" holds everything. */
export function pathWithin(folder: string, path: string): string | undefined {
  const prefix = folder === "" || folder.endsWith("/") ? folder : `${folder}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** The deepest folder that holds all these files, with its closing slash; or "". */
export function commonFolder(paths: readonly string[]): string {
  let folder = paths[0]?.slice(0, paths[0].lastIndexOf("/") + 1) ?? "";
  for (const path of paths) {
    let same = 0;
    while (same < folder.length && folder[same] === path[same]) same++;
    folder = folder.slice(0, folder.slice(0, same).lastIndexOf("/") + 1);
  }
  return folder;
}
