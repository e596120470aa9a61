// The user's own table as CSV, in its order, with the machine of each job.
import { EvenkeelError } from "@evenkeel/core";
import { printable } from "@evenkeel/core/internal";
import { isCalled } from "../cells/column-names.js";
import { isQuantity } from "../cells/quantity.js";
import { csvCell } from "../text/csv-cell.js";
import type { FileTable, NamedPlan, Source } from "../types.js";
import { CHUNK, complete } from "./full-plan.js";

function titlesOf({ titles, taken }: FileTable): string[] {
  if (titles.some((title) => title !== "")) return [...titles];
  const known = new Map([
    [taken.id.length === 1 ? taken.id[0] : -1, "id"],
    [taken.size, "size"],
    [taken.machine, "machine"],
  ]);
  return titles.map((_, column) => known.get(column) ?? `column ${column + 1}`);
}

function refuse(message: string): never {
  throw new EvenkeelError("INVALID_OPTION", printable(`--keep-columns ${message}`));
}

function withRows(tables: readonly FileTable[]): readonly FileTable[] {
  const filled = tables.filter(({ rowCount }) => rowCount > 0);
  return filled.length > 0 ? filled : tables.slice(0, 1);
}

/** The header, with a column for the machines at its end if none has the title `machineColumn`. */
export function ownTitles(tables: readonly FileTable[], machineColumn = "machine"): string[] {
  const [first, ...others] = withRows(tables);
  const titles = first?.titles.length > 0 ? titlesOf(first) : ["id", "size"];
  const odd = others.find((table) => JSON.stringify(titlesOf(table)) !== JSON.stringify(titles));
  if (odd)
    refuse(`needs one set of columns, but ${first.name} and ${odd.name} differ; join them first`);
  return titles.some((title) => isCalled(title, machineColumn))
    ? titles
    : [...titles, machineColumn];
}

/** A number stays one, though its sign could start a formula. */
function ownCell(cell: string): string {
  return cell === "" || (/^[-+][\d.e+-]+$/i.test(cell) && isQuantity(cell)) ? cell : csvCell(cell);
}

/** The plan's jobs must be the rows of the tables, in their order. */
export function* ownTableChunks(
  named: NamedPlan,
  tables: readonly FileTable[],
  machineColumn = "machine",
  sources: readonly Source[] = [],
): Generator<string> {
  // Between commas, the "1.234" of a table with decimal commas would become another number.
  const isContinental = ({ format, decimal }: Source): boolean =>
    decimal === "comma" || format === "CSV with semicolons";
  const separator = sources.some(isContinental) ? ";" : ",";
  const { plan, machineNames } = complete(named);
  const titles = ownTitles(tables, machineColumn);
  const place = titles.findIndex((title) => isCalled(title, machineColumn));
  let text = `${titles.map(ownCell).join(separator)}\n`;
  let job = 0;
  for (const table of tables) {
    const columns = table.titles.map((_, column) => table.cells(column));
    for (let row = 0; row < table.rowCount; row++) {
      const cells = columns.map((column) => ownCell(column[row]));
      cells[place] = csvCell(machineNames[plan.assignment[job++]]);
      text += `${cells.join(separator)}\n`;
      if (text.length < CHUNK) continue;
      yield text;
      text = "";
    }
  }
  yield text;
}
