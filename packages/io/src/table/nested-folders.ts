// du lists a folder beside its subfolders, and counts them in it once more.
import { quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";
import type { TotalsInput } from "./totals.js";

interface Contents {
  readonly example: string;
  sum: number;
  count: number;
  lastRow: number;
}

function trimmed(path: string): string {
  return path.endsWith("/") ? path.slice(0, -1) : path;
}

/** The root is "", as `trimmed` leaves it. */
function parentOf(path: string): string | undefined {
  const slash = path.length > 1 ? path.lastIndexOf("/", path.length - 2) : -1;
  return slash < 0 ? undefined : path.slice(0, slash);
}

/**
 * Leaves out each folder that du was started in, and warns of any other that holds a listed one.
 * Returns how much of the former lay in none of their listed parts.
 */
export function dropTopFolders(
  { grid, sizes, id, slack = 0.01 }: TotalsInput,
  context: Context,
): number {
  if (id === undefined) return 0;
  const paths = grid.columns[id] as readonly string[];
  const inside = new Map<string | undefined, Contents>();
  paths.forEach((path, row) => {
    const parent = Number.isNaN(sizes[row]) ? undefined : parentOf(path);
    if (parent === undefined) return;
    const contents = inside.get(parent) ?? { example: path, sum: 0, count: 0, lastRow: row };
    contents.sum += sizes[row];
    contents.count++;
    contents.lastRow = row;
    inside.set(parent, contents);
  });
  if (inside.size === 0) return 0;
  const rows = [...paths.keys()].filter(
    (row) => !Number.isNaN(sizes[row]) && inside.has(trimmed(paths[row])),
  );
  const folders = new Set<string | undefined>(rows.map((row) => trimmed(paths[row])));

  let unlisted = 0;
  let warned = false;
  for (const row of rows) {
    const { example, sum, count, lastRow } = inside.get(trimmed(paths[row])) as Contents;
    const rest = sizes[row] - sum;
    // Names with slashes need not be folders. du shows itself by its dot, its order or its sums.
    const byDu =
      /^\.\.?\/?$/.test(paths[row]) || lastRow === row - 1 || (count > 1 && rest <= slack * sum);
    if (
      byDu &&
      grid.delimiter === "\t" &&
      rest >= -slack * sum &&
      !folders.has(parentOf(paths[row]))
    ) {
      const share = Math.round((100 * rest) / sizes[row]);
      const loose =
        share > 0 ? `; the other ${share}% of it is in no job, unless you use du -s *` : "";
      context.warn(
        grid.lines[row],
        `left out ${quote(paths[row])}, whose size includes the sum of the rows inside it${loose}`,
      );
      unlisted += rest;
      sizes[row] = NaN;
    } else if (!warned) {
      const cause = `${quote(paths[row])} holds ${quote(example)}`;
      context.warn(grid.lines[row], `${cause}, which then counts twice; du -s * lists each once`);
      warned = true;
    }
  }
  return unlisted;
}
