// What the sheets of an .xlsx workbook share: their list, the strings and the cell formats.
import { type CellFormat, cellFormat } from "./cell-format.js";
import type { Context } from "../../context.js";
import { decodeAs, encodingOf } from "../../text/decode.js";
import { limits } from "../../limits.js";
import { walkXml, type XmlVisitor } from "../../text/parse-xml.js";
import { unzipParts } from "../../text/unzip.js";

const PARTS = /^xl\/(?:[^/]+\.xml|_rels\/workbook\.xml\.rels|worksheets\/[^/]+\.xml)$/i;

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly walk: (part: string, visitor: XmlVisitor) => void;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  readonly formats: readonly CellFormat[];
  readonly from1904: boolean;
}

/** Gathers the text of a cell or a shared string, without the reading aids of Japanese text. */
export class Gatherer {
  value: string = "";
  formula: string = "";
  #inside = "";
  #phonetic = false;

  open(name: string): void {
    if (name === "c" || name === "si") this.value = this.formula = "";
    this.#phonetic ||= name === "rPh";
    this.#inside = name;
  }

  readonly text: (text: string) => void = (text: string): void => {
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

export function openWorkbook(bytes: Uint8Array, context: Context): Workbook {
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
  const isLost = (part: string): boolean =>
    !parts.has(part) && !/(?:chart|dialog|macro)sheets/.test(part);
  if (distinct.size < sheets.length || sheets.length === 0 || [...distinct].some(isLost)) {
    throw context.error(
      "INVALID_INPUT",
      null,
      "this workbook is damaged; save it again, or as CSV",
    );
  }
  return { walk, sheets, from1904, strings: sharedStrings(walk), formats: cellFormats(walk) };
}
