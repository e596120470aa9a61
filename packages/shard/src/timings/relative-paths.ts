// Makes the absolute paths of reports relative, also when they come from another machine.
import { groupBy } from "../names/group-by.js";
import { commonFolder, pathWithin } from "../names/paths.js";

export interface Roots {
  /** Each absolute path as a relative one. */
  readonly relative: Map<string, string>;
  /** The folders that were cut off for want of evidence. */
  readonly guessed: string[];
}

/** Every folder above a path, outermost first, with its closing slash. */
function foldersOf(path: string): string[] {
  return Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index + 1)).slice(0, 64);
}

/**
 * A path inside `root` starts from there. Any other starts from the folder that makes the most
 * paths into known tests, and failing that from the folder that it shares with its neighbours.
 */
export function relativePaths(
  paths: ReadonlySet<string>,
  root: string,
  isTest: (relative: string) => boolean,
): Roots {
  const relative = new Map<string, string>();
  const votes = new Map<string, number>();
  const foreign: string[] = [];
  for (const path of paths) {
    const inside = pathWithin(root, path);
    if (inside !== undefined) relative.set(path, inside);
    else foreign.push(path);
  }
  for (const path of foreign) {
    const folder = foldersOf(path).find((above) => isTest(path.slice(above.length)));
    if (folder !== undefined) votes.set(folder, (votes.get(folder) ?? 0) + 1);
  }

  const lost: string[] = [];
  for (const path of foreign) {
    const support = (folder: string): number => votes.get(folder) ?? 0;
    const best = foldersOf(path).reduce((a, b) => (support(b) > support(a) ? b : a), "");
    if (best === "") lost.push(path);
    else relative.set(path, path.slice(best.length));
  }

  const guessed: string[] = [];
  for (const neighbours of groupBy(lost, (path) => path.split("/", 2).join("/")).values()) {
    const folder = commonFolder(neighbours);
    guessed.push(folder);
    for (const path of neighbours) relative.set(path, path.slice(folder.length));
  }
  return { relative, guessed: guessed.sort() };
}
