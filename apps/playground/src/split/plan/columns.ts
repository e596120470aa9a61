// The columns of the user's list, as the fields of the rules offer them.
import { printable } from "@evenkeel/core/internal";
import type { FileTable, JobFile } from "@evenkeel/io";
import { parseQuantity, shorten } from "@evenkeel/io/internal";

const MOST_COLUMNS = 60;
const SAMPLE = 50;

export interface Column {
  /** What a flag takes for it: its header, or its position where that would be misread. */
  readonly value: string;
  readonly label: string;
  readonly isId: boolean;
  /** Whether it holds amounts, on which a machine can have a limit. */
  readonly numeric: boolean;
}

function columnOf(table: FileTable, column: number): Column {
  const { titles, taken } = table;
  const title = titles[column];
  const plain =
    !/^(\d*|none)$|,/.test(title) && titles.indexOf(title) === titles.lastIndexOf(title);
  const isId = taken.id.includes(column);
  const cells = isId ? [] : table.cells(column).filter(Boolean).slice(0, SAMPLE);
  return {
    value: plain ? title : String(column + 1),
    label: shorten(printable(title || `column ${column + 1}`), 40),
    isId,
    numeric: cells.length > 0 && cells.every((cell) => parseQuantity(cell) !== null),
  };
}

/** All but that of the sizes. */
export function columnsOf({ tables: [table] = [] }: JobFile): Column[] {
  return [...(table?.titles.keys() ?? [])]
    .filter((column) => column !== table.taken.size)
    .slice(0, MOST_COLUMNS)
    .map((column) => columnOf(table, column));
}

/** Whether the list says where each job is now, and so can be opened as a plan. */
export function isPlan({ tables, sources }: JobFile): boolean {
  return tables?.[0]?.taken.machine !== undefined || sources[0].format === "JSON plan";
}
