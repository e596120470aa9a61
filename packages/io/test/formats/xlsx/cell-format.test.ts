import { expect, test } from "vitest";
import { cellFormat, formatCell } from "../../../src/formats/xlsx/cell-format.js";
import { jobsIn, refusalOf } from "../../reading.js";
import { HEAD, sheet, styled, workbook } from "./books.js";

test.each([
  ["0.0%", 0.07, "7%"],
  ['0"%"', 7, "7%"],
  ['0.0 "kg";[Red]-0.0 "kg"', 1.234, "1.2340 kg"],
  ["0\\ \\h", 2, "2 h"],
  ['General" min"', 2.5, "2.5 min"],
  ["#,##0.00\\ [$€-407]", 1200, "1200 €"],
  ['_("$"* #,##0.00_)', 5, "5 $"],
  ['"INV-"0000', 42, "INV-0042"],
  ['"Room "General', 42, "Room 42"],
  ["000\\-00", 1234, "012-34"],
  ['000"-B"', 12345, "12345-B"],
  ['0 "pcs"', 5, 5],
  ['0 "m"', 5, 5],
  ['"kr "0', 5, 5],
  ['0.0,," MB"', 2500000, 2500000],
  ['[<1000]0" kB";0.0," MB"', 2500, 2500],
  ["0.00E+00", 5, 5],
  ["#,##0", 5000, 5000],
  ["General", 5, 5],
  ["@", 5, 5],
])("the format %s makes of %d the cell %j", (code, value, cell) => {
  expect(formatCell(value, cellFormat(164, code), { from1904: false, decimalMark: "." })).toBe(
    cell,
  );
});

const CODES = ["0 &quot;min&quot;", "0.0 &quot;h&quot;", "0 &quot;kg&quot;"];
const STYLES = `<styleSheet><numFmts>${CODES.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join("")}</numFmts>
  <cellXfs>${[0, 164, 165, 166, 10].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;
const sized = (a, b) => workbook({ Jobs: sheet(HEAD, ["a", a], ["b", b]) }, STYLES);

test("units in formats count like units in text", () => {
  expect(jobsIn(sized(styled(1, 30), styled(2, 1.5)))).toBe("a=1800 | b=5400");
  expect(jobsIn(sized(styled(1, 30), styled(2, 1.5)), { decimal: "comma" })).toBe(
    "a=1800 | b=5400",
  );
  expect(jobsIn(sized(styled(4, 0.3), "45%"))).toBe("a=30 | b=45");
  expect(refusalOf(sized(styled(1, 30), styled(3, 2)))).toMatch(/another kind of unit/);
});
