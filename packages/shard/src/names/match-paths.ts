// Pairs today's test files with the paths of a report that may have been written from another root.
//
// Equal paths pair first. The rest pair by their endings, longest first, where one path is the
// whole ending of the other. What has paired is out of the running, so no time counts twice, and
// the result does not depend on the order of either list.
import { groupBy } from "./group-by.js";
import { isAbsolute } from "./paths.js";

/** Bounds the work on a name that is all slashes. */
const LONGEST_ENDING = 64;

interface Candidate {
  readonly path: string;
  readonly parts: readonly string[];
}

function candidates(paths: Iterable<string>, taken: (path: string) => boolean): Set<Candidate> {
  const free = [...paths].filter((path) => !taken(path));
  return new Set(free.map((path) => ({ path, parts: path.split("/") })));
}

function deepest(all: Set<Candidate>): number {
  return [...all].reduce((most, { parts }) => Math.max(most, parts.length), 0);
}

function byEnding(all: Set<Candidate>, depth: number): Map<string, Candidate[]> {
  const deep = [...all].filter(({ parts }) => parts.length >= depth);
  return groupBy(deep, ({ parts }) => parts.slice(-depth).join("/"));
}

function shallowest(all: readonly Candidate[]): Candidate[] {
  const least = all.reduce((fewest, { parts }) => Math.min(fewest, parts.length), Infinity);
  return all.filter(({ parts }) => parts.length === least);
}

/** The known paths of each test that has any. There are several if they come from several roots. */
export function matchPaths(
  testPaths: Iterable<string>,
  knownPaths: Iterable<string>,
): Map<string, string[]> {
  const [wanted, offered] = [new Set(testPaths), new Set(knownPaths)];
  const matches = new Map<string, string[]>();
  for (const path of wanted) if (offered.has(path)) matches.set(path, [path]);
  const tests = candidates(wanted, (path) => offered.has(path));
  const known = candidates(offered, (path) => wanted.has(path));

  for (let depth = Math.min(deepest(tests), deepest(known), LONGEST_ENDING); depth > 0; depth--) {
    const endings = byEnding(known, depth);
    for (const [ending, rivals] of byEnding(tests, depth)) {
      const [test, tied] = shallowest(rivals);
      if (tied !== undefined) continue;
      // Where an absolute path's root ends is unknown, so a folder and a name in common will do.
      const fits = ({ path, parts }: Candidate): boolean =>
        test.parts.length === depth || parts.length === depth || (depth > 1 && isAbsolute(path));
      const found = shallowest(endings.get(ending)?.filter(fits) ?? []);
      if (found.length === 0) continue;
      matches.set(test.path, found.map(({ path }) => path).sort());
      tests.delete(test);
      for (const candidate of found) known.delete(candidate);
    }
  }
  return matches;
}
