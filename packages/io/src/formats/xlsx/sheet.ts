// Workbooks in the .xlsx format: the values of one sheet, as they were when it was saved.
import { plural, quote } from "@evenkeel/core/internal";
import { formatCell, PLAIN } from "./cell-format.js";
import { isCalled, roleOf } from "../../cells/column-names.js";
import { columnOf, type SumKind, sumKindOf } from "../../cells/formula.js";
import type { Context } from "../../context.js";
import { type Cell, Grid, SAMPLE_ROWS } from "../../cells/grid.js";
import { findHeader } from "../../cells/header.js";
import { limits } from "../../limits.js";
import { isQuantity } from "../../cells/quantity.js";
import { Gatherer, openWorkbook, type Sheet, type Workbook } from "./workbook.js";
import type { Attributes } from "../../text/parse-xml.js";

function valueOf(
  gatherer: Gatherer,
  { t: type = "n", s: style }: Attributes,
  book: Workbook,
): Cell {
  const { formula } = gatherer;
  const value = gatherer.value.trim();
  // A program that writes formulas need not work them out. Such a cell must not pass for empty.
  if (value === "") return formula === "" || type === "str" ? "" : `=${formula}`;
  if (type === "s") return book.strings[Number(value)] ?? "#REF!";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  const format = book.formats[Number(style ?? 0)] ?? PLAIN;
  // A strict workbook writes a time of day in ISO form, perhaps after the day that it counts from.
  if (type === "d" && format.kind === "time")
    return value.replace(/^(?:1899-12-3[01]|1904-01-01)?T|Z$/g, "");
  if (type !== "n" || !Number.isFinite(Number(value))) return gatherer.string;
  return formatCell(Number(value), format, book);
}

/** Cells that share a formula name it by a number, and only the first spells it out. */
function sumKindAt(
  formula: string,
  { si }: Attributes,
  column: number,
  shared: Map<string, SumKind>,
): SumKind | undefined {
  if (formula === "") return si === undefined ? undefined : shared.get(si);
  const kind = sumKindOf(formula, column);
  if (si !== undefined && kind !== undefined) shared.set(si, kind);
  return kind;
}

interface SheetContent {
  readonly sheet: Sheet;
  readonly grid: Grid;
  /** The numbers of its hidden rows. */
  readonly hidden: number[];
  /** It has formulas and all give 0, which is what some programs store for "not worked out". */
  readonly uncalculated: boolean;
}

function readSheet(sheet: Sheet, book: Workbook, context: Context): SheetContent {
  const grid = new Grid(context, `sheet ${quote(sheet.name)}`);
  const hidden: number[] = [];
  const gatherer = new Gatherer();
  let cells: Cell[] = [];
  let cell: Attributes = {};
  let formula: Attributes | undefined;
  const shared = new Map<string, SumKind>();
  let isHidden = false;
  let uncalculated: boolean | undefined;
  let row = 0;
  let column = -1;
  book.walk(sheet.part, {
    open(name, attributes) {
      gatherer.open(name);
      if (name === "c") {
        cell = attributes;
        formula = undefined;
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
      } else if (name === "f") {
        formula = attributes;
      } else if (name === "row") {
        row = Number(attributes.r) || row + 1;
        isHidden = attributes.hidden === "1" || attributes.hidden === "true";
        cells = [];
        column = -1;
      }
    },
    text: gatherer.text,
    close(name) {
      gatherer.close(name);
      const value = name === "c" ? valueOf(gatherer, cell, book) : "";
      if (value !== "") {
        const sum = formula && sumKindAt(gatherer.formula, formula, column, shared);
        if (sum) grid.markSum(column, sum);
        if (gatherer.formula !== "")
          uncalculated = uncalculated !== false && gatherer.value === "0";
        while (cells.length < Math.min(column, limits.columns)) cells.push("");
        cells[Math.max(Math.min(column, limits.columns), 0)] = value;
      }
      if (name !== "row" || cells.length === 0) return;
      grid.add(cells, row);
      if (isHidden) hidden.push(row);
    },
  });
  return { sheet, grid, hidden, uncalculated: uncalculated === true };
}

function askedSheet(sheets: readonly Sheet[], wanted: string | number, context: Context): Sheet {
  const sheet = sheets.find(({ name }) => isCalled(name, wanted)) ?? sheets[Number(wanted) - 1];
  if (sheet !== undefined) return sheet;
  const message = `there is no sheet ${quote(wanted)}; give --sheet one of ${namesOf(sheets)}`;
  throw context.error("INVALID_OPTION", null, message);
}

function namesOf(sheets: readonly Sheet[]): string {
  return sheets
    .slice(0, 20)
    .map(({ name }) => quote(name))
    .join(", ");
}

/** The sheet that is asked for, else the only visible one that looks like a table of jobs. */
export function readWorkbook(bytes: Uint8Array, context: Context): Grid {
  const book = openWorkbook(bytes, context);
  context.counted = "row";
  const { sheet: wanted } = context.options;
  const visible = book.sheets.filter(({ hidden }) => !hidden);
  const sheets = wanted === undefined ? visible : [askedSheet(book.sheets, wanted, context)];
  let cells = 0;
  let found = sheets.map((sheet) => {
    const content = readSheet(sheet, book, context);
    cells += content.grid.height * content.grid.columns.length;
    if (cells <= limits.cells) return content;
    throw context.pastLimit(null, limits.cells, "cells", "choose one sheet with --sheet");
  });
  const prefer = (test: (grid: Grid) => boolean): void => {
    if (found.some(({ grid }) => test(grid))) found = found.filter(({ grid }) => test(grid));
  };
  prefer((grid) => grid.height > 0);
  prefer((grid) => grid.columns.some((cells) => cells.slice(0, SAMPLE_ROWS).some(isQuantity)));
  const withNumbers = found.length;
  prefer((grid) => findHeader(grid, context).titles.some((title) => roleOf(title) === "size"));
  if (found.length === 0) return new Grid(context, "workbook");
  const [{ grid, hidden, sheet, uncalculated }] = found;
  if (found.length > 1 && grid.height > 0) {
    const message = `the sheets ${namesOf(found.map((each) => each.sheet))} could each hold the jobs; choose one with --sheet`;
    throw context.error("AMBIGUOUS_INPUT", null, message);
  }
  if (withNumbers > found.length) {
    context.warn(null, `read only the sheet ${quote(sheet.name)}; choose another with --sheet`);
  }
  if (uncalculated) {
    context.warn(null, "every formula gives 0; open and save the workbook to work them out");
  }
  if (hidden.length > 0) {
    context.warn(
      hidden[0],
      `read ${plural(hidden.length, "hidden row")} too; delete what is no job`,
    );
  }
  return grid;
}
