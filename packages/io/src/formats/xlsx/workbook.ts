// What the sheets of an .xlsx workbook share: their list, the strings and the cell formats.
import { type CellFormat, cellFormat, type Conventions } from "./cell-format.js";
import type { Context } from "../../context.js";
import { limits } from "../../limits.js";
import type { XmlVisitor } from "../../text/parse-xml.js";
import { Parts } from "./parts.js";

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

export interface Workbook extends Conventions {
  readonly walk: (part: string, visitor: XmlVisitor) => void;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  readonly formats: readonly CellFormat[];
}

/** Gathers the text of a cell or a shared string, without the reading aids of Japanese text. */
export class Gatherer {
  value: string = "";
  formula: string = "";
  #inside = "";
  #phonetic = false;
  /** A cell may have both a value and a text of its own, and then the text counts. */
  #hasText = false;

  open(name: string): void {
    if (name === "c" || name === "si") this.formula = "";
    if (name === "c" || name === "si" || name === "is") {
      this.value = "";
      this.#hasText = name !== "c";
    }
    this.#phonetic ||= name === "rPh";
    this.#inside = name;
  }

  readonly text: (text: string) => void = (text: string): void => {
    if (this.#inside === "f") this.formula += text;
    if (this.#inside === (this.#hasText ? "t" : "v") && !this.#phonetic) this.value += text;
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

function sharedStrings(parts: Parts, part: string): string[] {
  const strings: string[] = [];
  const gatherer = new Gatherer();
  parts.walk(part, {
    open: (name) => gatherer.open(name),
    text: gatherer.text,
    close(name) {
      gatherer.close(name);
      if (name === "si") strings.push(gatherer.string);
    },
  });
  return strings;
}

function cellFormats(parts: Parts, part: string): CellFormat[] {
  const codes = new Map<number, string | undefined>();
  const formats: CellFormat[] = [];
  let inCellStyles = false;
  parts.walk(part, {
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

/** What an archive is, if it is no .xlsx workbook. */
function describeOther(parts: Parts, main: string): string {
  if (/opendocument\.spreadsheet/.test(parts.text("mimetype") ?? ""))
    return "this is an OpenDocument spreadsheet (.ods); save it";
  if (parts.archive.has("Index/Document.iwa")) return "this is a file of Apple Numbers; export it";
  if (main.endsWith(".bin")) return "this is a binary workbook (.xlsb); save it";
  return "this archive is no .xlsx workbook; unpack it, or save the sheet";
}

export function openWorkbook(bytes: Uint8Array, context: Context): Workbook {
  const parts = new Parts(bytes, context);
  const main =
    parts.relationshipsOf("").find(({ kind }) => kind === "officeDocument")?.part ??
    "xl/workbook.xml";
  const related = parts.relationshipsOf(main);
  const byId = new Map(related.map((relationship) => [relationship.id, relationship]));
  const sheets: Sheet[] = [];
  let root: string | undefined;
  let from1904 = false;
  const visitor: XmlVisitor = {
    open(element, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      root ??= element;
      from1904 ||= date1904 === "1" || date1904 === "true";
      if (element !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      if (sheets.length === limits.columns)
        throw context.pastLimit(null, limits.columns, "sheets", "save the sheet as CSV");
      sheets.push({ name, part: byId.get(id)?.part ?? "", hidden: state !== "visible" });
    },
  };
  if (!main.endsWith(".bin")) parts.walk(main, visitor);
  if (root !== "workbook")
    throw context.error("INVALID_INPUT", null, `${describeOther(parts, main)} as .xlsx or CSV`);

  const distinct = new Set(sheets.map(({ part }) => part.toLowerCase()));
  const isLost = (part: string): boolean =>
    !parts.archive.has(part) && !/(?:chart|dialog|macro)sheets/.test(part);
  if (distinct.size < sheets.length || sheets.length === 0 || [...distinct].some(isLost)) {
    throw context.error(
      "INVALID_INPUT",
      null,
      "this workbook is damaged; save it again, or as CSV",
    );
  }
  const partFor = (wanted: string): string =>
    related.find(({ kind }) => kind === wanted)?.part ?? `xl/${wanted}.xml`;
  return {
    walk: (part, visitor) => parts.walk(part, visitor),
    sheets,
    from1904,
    decimalMark: context.options.decimal === "comma" ? "," : ".",
    strings: sharedStrings(parts, partFor("sharedStrings")),
    formats: cellFormats(parts, partFor("styles")),
  };
}
