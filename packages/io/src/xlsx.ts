// Workbooks in the .xlsx format: the values of one sheet, as they were when it was saved.
import { plural, quote } from "@evenkeel/core/internal";
import { type CellFormat, cellFormat, formatCell } from "./cell-format.js";
import { isCalled, roleOf } from "./column-names.js";
import type { Context } from "./context.js";
import { decodeAs, encodingOf } from "./decode.js";
import { type Cell, Grid, SAMPLE_ROWS } from "./grid.js";
import { findHeader } from "./header.js";
import { limits } from "./limits.js";
import { isQuantity } from "./quantity.js";
import { type Attributes, walkXml, type XmlVisitor } from "./xml.js";
import { unzipParts } from "./zip.js";

const PARTS = /^xl\/(?:[^/]+\.xml|_rels\/workbook\.xml\.rels|worksheets\/[^/]+\.xml)$/i;

interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

interface Workbook {
  readonly walk: (part: string, visitor: XmlVisitor) => void;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  readonly formats: readonly CellFormat[];
  readonly from1904: boolean;
}

/** Gathers the text of a cell or a shared string, without the reading aids of Japanese text. */
class Gatherer {
  value = "";
  formula = "";
  #inside = "";
  #phonetic = false;

  open(name: string): void {
    if (name === "c" || name === "si") this.value = this.formula = "";
    this.#phonetic ||= name === "rPh";
    this.#inside = name;
  }

  readonly text = (text: string): void => {
    if (this.#inside === "f") this.formula += text;
    if (this.#inside === "v" || (this.#inside === "t" && !this.#phonetic)) this.value += text;
  };

  close(name: string): void {
    this.#phonetic &&= name !== "rPh";
    this.#inside = "";
  }

  get string(): string {
    const unescape = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
    return this.value.replace(/_x([\da-f]{4})_/gi, unescape).trim();
  }
}

function sharedStrings(walk: Workbook["walk"]): string[] {
  const strings: string[] = [];
  const gatherer = new Gatherer();
  walk("xl/sharedStrings.xml", {
    open: (name) => gatherer.open(name),
    text: gatherer.text,
    close(name) {
      gatherer.close(name);
      if (name === "si") strings.push(gatherer.string);
    },
  });
  return strings;
}

function cellFormats(walk: Workbook["walk"]): CellFormat[] {
  const codes = new Map<number, string | undefined>();
  const formats: CellFormat[] = [];
  let inCellStyles = false;
  walk("xl/styles.xml", {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      inCellStyles ||= name === "cellXfs";
      if (name === "numFmt") codes.set(id, formatCode);
      if (name === "xf" && inCellStyles) formats.push(cellFormat(id, codes.get(id)));
    },
    close: (name) => void (inCellStyles &&= name !== "cellXfs"),
  });
  return formats;
}

function openWorkbook(bytes: Uint8Array, context: Context): Workbook {
  const unpacked = [...unzipParts(bytes, PARTS, context)];
  const parts = new Map(unpacked.map(([name, part]) => [name.toLowerCase(), part]));
  if (!parts.has("xl/workbook.xml")) {
    const message =
      "this archive is no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV";
    throw context.error("INVALID_INPUT", null, message);
  }
  function walk(name: string, visitor: XmlVisitor): void {
    const part = parts.get(name.toLowerCase());
    const text = part && decodeAs(part, encodingOf(part, undefined) ?? "utf-8");
    if (text !== undefined) walkXml(text ?? "", context, visitor);
  }
  const targets = new Map<string | undefined, string>();
  walk("xl/_rels/workbook.xml.rels", {
    open: (_, { Id, Target = "" }) =>
      void targets.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  const sheets: Sheet[] = [];
  let from1904 = false;
  walk("xl/workbook.xml", {
    open(element, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      from1904 ||= date1904 === "1" || date1904 === "true";
      if (element !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const part = targets.get(id) ?? "";
      if (sheets.length === limits.columns)
        throw context.pastLimit(null, limits.columns, "sheets", "save the sheet as CSV");
      sheets.push({ name, part, hidden: state !== "visible" });
    },
  });
  // Reading one part for many sheets would undo the limit on size.
  const distinct = new Set(sheets.map(({ part }) => part.toLowerCase()));
  if (distinct.size < sheets.length || sheets.length === 0) {
    throw context.error(
      "INVALID_INPUT",
      null,
      "this workbook is damaged; save it again, or as CSV",
    );
  }
  return { walk, sheets, from1904, strings: sharedStrings(walk), formats: cellFormats(walk) };
}

function valueOf(
  gatherer: Gatherer,
  { t: type = "n", s: style }: Attributes,
  book: Workbook,
): Cell {
  const { value, formula } = gatherer;
  // A program that writes formulas need not work them out. Such a cell must not pass for empty.
  if (value === "") return formula === "" || type === "str" ? "" : `=${formula}`;
  if (type === "s") return book.strings[Number(value)] ?? "#REF!";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type !== "n" || !Number.isFinite(Number(value))) return gatherer.string;
  return formatCell(Number(value), book.formats[Number(style ?? 0)] ?? 0, book.from1904);
}

/** "C7" is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; i < 4 && reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + (reference.charCodeAt(i) & 31);
  }
  return column - 1;
}

function readSheet(
  sheet: Sheet,
  book: Workbook,
  context: Context,
): { grid: Grid; hidden: number[] } {
  const grid = new Grid(context, `sheet ${quote(sheet.name)}`);
  const hidden: number[] = [];
  const gatherer = new Gatherer();
  let cells: Cell[] = [];
  let cell: Attributes = {};
  let isHidden = false;
  let row = 0;
  let column = -1;
  book.walk(sheet.part, {
    open(name, attributes) {
      gatherer.open(name);
      if (name === "c") {
        cell = attributes;
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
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
        while (cells.length < Math.min(column, limits.columns)) cells.push("");
        cells[Math.max(Math.min(column, limits.columns), 0)] = value;
      }
      if (name !== "row" || cells.length === 0) return;
      grid.add(cells, row);
      if (isHidden) hidden.push(row);
    },
  });
  return { grid, hidden };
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
  let found = sheets.map((sheet) => ({ ...readSheet(sheet, book, context), sheet }));
  const prefer = (test: (grid: Grid) => boolean): void => {
    if (found.some(({ grid }) => test(grid))) found = found.filter(({ grid }) => test(grid));
  };
  prefer((grid) => grid.height > 0);
  prefer((grid) => grid.columns.some((cells) => cells.slice(0, SAMPLE_ROWS).some(isQuantity)));
  const withNumbers = found.length;
  prefer((grid) => findHeader(grid, context).titles.some((title) => roleOf(title) === "size"));
  if (found.length === 0) return new Grid(context, "workbook");
  const [{ grid, hidden, sheet }] = found;
  if (found.length > 1 && grid.height > 0) {
    const message = `the sheets ${namesOf(found.map((each) => each.sheet))} could each hold the jobs; choose one with --sheet`;
    throw context.error("AMBIGUOUS_INPUT", null, message);
  }
  if (withNumbers > found.length) {
    context.warn(null, `read only the sheet ${quote(sheet.name)}; choose another with --sheet`);
  }
  if (hidden.length > 0) {
    context.warn(
      hidden[0],
      `read ${plural(hidden.length, "hidden row")} too; delete what is no job`,
    );
  }
  return grid;
}
