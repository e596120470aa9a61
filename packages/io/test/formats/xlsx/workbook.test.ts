import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { jobsIn, refusalOf, warningsIn } from "../../reading.js";
import { book, HEAD, sheet, styled } from "./books.js";

const zipped = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
const links = (...all) =>
  `<Relationships>${all.map(([kind, target], i) => `<Relationship Id="r${i}" Type="x/${kind}" Target="${target}"/>`).join("")}</Relationships>`;

test("parts are found through the relationships", () => {
  const bytes = zipped({
    "_rels/.rels": links(["thumbnail", "t.png"], ["officeDocument", "/book/main.xml"]),
    "book/main.xml": '<workbook><sheets><sheet name="S" r:id="r0"/></sheets></workbook>',
    "book/_rels/main.xml.rels": links(
      ["worksheet", "../my%20data/one.xml"],
      ["sharedStrings", "./words.xml"],
      ["styles", "/looks.xml"],
    ),
    "my data/one.xml": sheet(HEAD, ['<c t="s"><v>0</v></c>', styled(0, 0.5)]),
    "book/words.xml": "<sst><si><t>oak</t></si></sst>",
    "looks.xml": '<styleSheet><cellXfs><xf numFmtId="9"/></cellXfs></styleSheet>',
  });
  expect(jobsIn(bytes)).toBe("oak=50");
});

test("other archives are named", () => {
  expect(refusalOf(zipped({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" }))).toMatch(
    /\(\.ods\); save it as \.xlsx/,
  );
  expect(
    refusalOf(zipped({ "_rels/.rels": links(["officeDocument", "xl/workbook.bin"]) })),
  ).toMatch(/\.xlsb/);
  const letter = { "_rels/.rels": links(["officeDocument", "d.xml"]), "d.xml": "<document/>" };
  expect(refusalOf(zipped(letter))).toMatch(/no \.xlsx workbook/);
});

test("of a value and a text in one cell, the text counts; a blank value is none", () => {
  expect(jobsIn(book(['<c t="inlineStr"><v>7.0</v><is><t>7a</t></is></c>', 1]))).toBe("7a=1");
  expect(refusalOf(book(["a", "<c><v> </v></c>"], ["b", 1]))).toMatch(/"a" has no size/);
  expect(jobsIn(book(["a", '<c t="d" s="1"><v>1899-12-30T00:02:05</v></c>']))).toBe("a=125");
});

const formula = (text, value) => `<c><f>${text}</f><v>${value}</v></c>`;
const ending = (label, cell) => book(["a", 7], ["b", 2], [label, cell]);

test.each([
  ["x", "SUM(B2:B3)", 9],
  ["x", "ROUND(SUM($B$2:$B$3),1)", 9],
  ["x", "SUBTOTAL(109,B2:B3)", 7],
  ["x", "B2+B3", 9],
  ["Total", "SUBTOTAL(109,Jobs[Time])", 7],
])("the row %s =%s is a total", (label, text, value) => {
  expect(jobsIn(ending(label, formula(text, value)))).toBe("a=7 | b=2");
  expect(warningsIn(ending(label, formula(text, value)))).toMatch(/row 4: left out/);
});

test.each([
  "SUM(C4:F4)",
  "SUM(Other!B2:B3)",
  "SUM(B2:B3)*0.5",
  "14-SUM(B2:B3)",
  "AVERAGE(B2:B3)",
  "SUM(Parts[Time])",
  "B3",
])("the row =%s is a job", (text) =>
  expect(jobsIn(ending("x", formula(text, 5)))).toBe("a=7 | b=2 | x=5"),
);

test("a sum may stand above its rows, and share its formula", () => {
  const shared = (text, value) => `<c><f t="shared" si="0">${text}</f><v>${value}</v></c>`;
  const bytes = book(["One", shared("SUM(B3:B3)", 7)], ["a", 7], ["Two", shared("", 2)], ["b", 2]);
  expect(jobsIn(bytes)).toBe("a=7 | b=2");
});
