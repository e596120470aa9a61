// Workbooks for the tests, written by hand.
import { strToU8, zipSync } from "fflate";

const STYLES = `<styleSheet>
  <numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="000"/>
    <numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 21, 164, 165, 14, 166].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs>
</styleSheet>`;
const STRINGS = `<sst><si><t>oak</t></si>
  <si><r><t>e</t></r><r><t>lm_x0021_</t></r><rPh><t>aid</t></rPh></si></sst>`;

export function cell(value) {
  if (typeof value === "number") return `<c><v>${value}</v></c>`;
  return value.startsWith("<c") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

export function sheet(...rows) {
  const body = rows.map((cells) => `<row>${cells.map(cell).join("")}</row>`).join("");
  return `<worksheet><sheetData>${body}</sheetData></worksheet>`;
}

export function workbook(sheets, styles = STYLES) {
  const names = Object.keys(sheets);
  const list = names.map(
    (name, i) => `<sheet name="${name}" r:id="r${i}"${name === "Old" ? ' state="hidden"' : ""}/>`,
  );
  const links = names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/s${i}.xml"/>`);
  const parts = [
    ...names.map((name, i) => [`xl/worksheets/s${i}.xml`, sheets[name]]),
    ["xl/workbook.xml", `<workbook><sheets>${list.join("")}</sheets></workbook>`],
    ["xl/_rels/workbook.xml.rels", `<Relationships>${links.join("")}</Relationships>`],
    ["xl/styles.xml", styles],
    ["xl/sharedStrings.xml", STRINGS],
  ];
  return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)])));
}

export const HEAD = ["Name", "Time"];
export const book = (...rows) => workbook({ Jobs: sheet(HEAD, ...rows) });
export const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;
