// What tools print of files, where neither a separator nor the gaps tell the columns: ls -l,
// PowerShell's dir, and du -0. Each becomes pairs of a name and a size.
import { plural, quote } from "@evenkeel/core/internal";
import { Grid } from "../cells/grid.js";
import type { Context } from "../context.js";
import { isRule, linesOf } from "./delimited.js";

interface Listing {
  readonly format: string;
  /** With the groups `kind`, `size` and `name`. */
  readonly entry: RegExp;
  /** Names the folder of the entries below it. */
  readonly heading: RegExp;
  readonly noise: RegExp;
  readonly slash: string;
}

const MONTH = String.raw`(?:[^\s\d]\S*|\d\d?[月월])`;
const DAY = String.raw`(?:${MONTH} +\d\d?|\d\d?\.? +${MONTH}|\d\d?[月월]? +\d\d?)`;
const TIME = String.raw`\d\d?:\d\d(?::[\d.]+(?: [+-]\d{4}| \d{4})?)?`;
const WHEN = String.raw`(?:${DAY} +(?:${TIME}|\d{4})|\d{4}-\d\d-\d\d(?: ${TIME})?|\d\d-\d\d ${TIME})`;

const LS: Listing = {
  format: "ls -l",
  // After the mode and the links come the owner and the group, either of which may be missing.
  entry: new RegExp(
    String.raw`^ *(?:\d\S* +){0,2}(?<kind>[-dlps])[-rwxsStT]{9}[.+@]? +\d+ +(?:\S+ +){0,4}?(?<size>\d[\d.,]*[A-Za-z]{0,3}) +${WHEN} +(?<name>.+)$`,
  ),
  heading: /^(.+):$/,
  noise: /^[^\s\d]+ \d[\d.,]*[A-Za-z]{0,3}$/,
  slash: "/",
};

const DIR: Listing = {
  format: "PowerShell dir",
  entry:
    /^(?<kind>[-dl])[-a-zA-Z]{4,9} .{0,80}?\d[:.]\d\d(?: ?[AP]M)? +(?:\(?(?<size>\d+)\)? )?(?<name>\S.*)$/,
  heading: /^ {4}\S+ ?: (.+)$/,
  noise: /^(?:Unix)?Mode .*LastWriteTime +(?:Length|Size) Name\s*$/,
  slash: "\\",
};

/** On a terminal, ls puts quotes around a name with spaces. A link is followed by its target. */
function nameInLs(name: string, kind: string): string {
  const own = kind === "l" ? name.replace(/ -> .*/, "") : name;
  return /^'[^']*[^\w.'-][^']*'$|^"[^"]*'[^"]*"$/.test(own) ? own.slice(1, -1) : own;
}

function pairs(format: string, context: Context): Grid {
  const grid = new Grid(context, format);
  grid.header = "pairs";
  return grid;
}

function readListing(text: string, listing: Listing, context: Context): Grid {
  const grid = pairs(listing.format, context);
  // With several folders, a name alone may stand for several files.
  const headings = text.matchAll(new RegExp(listing.heading, "gm"));
  const several = !headings.next().done && !headings.next().done;
  const folders = { count: 0, name: "", line: 0 };
  let prefix = "";
  let lastEntry = -1;
  for (const [content, line] of linesOf(text)) {
    const entry = listing.entry.exec(content.trimEnd())?.groups;
    if (entry === undefined) {
      const heading = listing.heading.exec(content.trimEnd());
      if (heading) prefix = several ? heading[1].replace(/[/\\]?$/, () => listing.slash) : "";
      else if (content.trim() === "" || isRule(content) || listing.noise.test(content)) continue;
      else if (listing === DIR && /^ {20}/.test(content)) {
        // PowerShell wraps a long name.
        if (lastEntry === line - 1) grid.columns[0][grid.height - 1] += content.trim();
        lastEntry = lastEntry === line - 1 ? line : -1;
      } else {
        const message = `${quote(content)} is no file with a size, as ${listing.format} prints one; remove the line`;
        throw context.error("INVALID_INPUT", line, message);
      }
      continue;
    }
    const { kind, size } = entry;
    // PowerShell gives a folder no size, so a number there starts its name.
    const inDir = kind === "d" && size !== undefined ? `${size} ${entry.name}` : entry.name;
    const name = listing === LS ? nameInLs(entry.name, kind) : inDir;
    if (/^\.\.?\/?$/.test(name)) continue;
    const isFolder = kind === "d" || size === undefined;
    if (isFolder && folders.count++ === 0) Object.assign(folders, { name, line });
    if (isFolder && (listing === DIR || several)) continue;
    grid.add([prefix + name, size], line);
    lastEntry = line;
  }
  if (folders.count > 0) {
    const which = `${plural(folders.count, "folder")}, such as ${quote(folders.name)}`;
    const message =
      listing === DIR || several
        ? `left out ${which}, since the listing does not give the size of what a folder holds`
        : `read ${which}, whose size in ls is not that of what it holds; du -s * gives that`;
    context.warn(folders.line, message);
  }
  return grid;
}

/** Null if the first lines are no listing of files. */
export function readFileListing(text: string, context: Context): Grid | null {
  const top = text
    .slice(0, 4096)
    .split("\n", 12)
    .filter((line) => line.trim() !== "");
  const first = top.find((line) => !LS.heading.test(line) && !LS.noise.test(line));
  if (first !== undefined && LS.entry.test(first)) return readListing(text, LS, context);
  return top.slice(0, 2).some((line) => DIR.noise.test(line))
    ? readListing(text, DIR, context)
    : null;
}

/** As du -0 prints: a size, a tab, a name that may hold anything, and a zero byte. */
export function readZeroEnded(text: string, context: Context): Grid {
  const grid = new Grid(context, "du -0", "\t");
  grid.header = "none";
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf("\0", start);
    const end = found < 0 ? text.length : found;
    const record = text.slice(start, end);
    const cells = /^([^\t]*)\t(?:\d{4}-\d\d-\d\d[ \d:.+-]*\t)?(.*)$/s.exec(record);
    if (record.trim() !== "") grid.add(cells ? cells.slice(1) : ["", record], line);
    start = end + 1;
  }
  return grid;
}
