import { strToU8, unzipSync, Zip, ZipDeflate, zipSync } from "fflate";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readJobs, readPlan } from "../../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../../reading.js";
import { book, cell, HEAD, sheet, styled, workbook } from "./books.js";

test("reads shared, rich and inline text, and the values of formulas", () => {
  const bytes = book(
    ['<c t="s"><v>0</v></c>', 1.234],
    ['<c t="s"><v>1</v></c>', "<c><f>1+1</f><v>2</v></c>"],
    ["a &amp; b", "3,5"],
    ["Total", "<c><f>SUM(B2:B4)</f></c>"],
  );
  expect(jobsIn(bytes)).toBe("oak=1.234 | elm!=2 | a & b=3.5");
  expect(readJobs(bytes).sources[0].format).toBe('sheet "Jobs"');
});

test("formats tell times, dates and padded ids from numbers", () => {
  const times = book([styled(3, 7), styled(1, 125 / 86400)], [styled(4, 45352), styled(2, 1.5)]);
  expect(jobsIn(times)).toBe("007=125 | 2024-03-01=129600");
  expect(jobsIn(book(["a", styled(5, 1.5)]))).toBe("a=129600");
  expect(refusalOf(book(["a", styled(4, 45352)]))).toMatch(/row 2: .*"2024-03-01"/);
});

test("cells keep their places when others are left out", () => {
  const rows = `<row r="3">${cell("id")}<c r="AB3" t="str"><v>size</v></c>${cell("machine")}</row>
    <row r="7" hidden="1">${cell("a")}<c r="AB7"><v>4</v></c>${cell(2)}</row>`;
  const bytes = workbook({ Jobs: `<worksheet><sheetData>${rows}</sheetData></worksheet>` });
  expect(jobsIn(bytes)).toBe("a=4");
  expect(warningsIn(bytes)).toMatch(/row 7: read 1 hidden row/);
  expect(readPlan(bytes).machineNames).toEqual(["2"]);
});

test("a formula with no value and an error cell are refused", () => {
  expect(refusalOf(book(["a", "<c><f>C2*2</f></c>"]))).toMatch(/row 2: .*"=C2\*2"/);
  expect(refusalOf(book(["a", '<c t="e"><v>#N/A</v></c>']))).toMatch(/row 2: .*"#N\/A"/);
});

test("formulas that all give 0 get a warning", () => {
  expect(warningsIn(book(["a", "<c><f>C2*2</f><v>0</v></c>"]))).toContain("every formula gives 0");
});

test("of several sheets, the only one with jobs is taken", () => {
  const [may, june] = [sheet(HEAD, ["a", 1]), sheet(HEAD, ["b", 2])];
  expect(jobsIn(workbook({ Notes: sheet(["Hello"]), Old: may, June: june }))).toBe("b=2");
  const both = workbook({ May: may, June: june });
  expect(refusalOf(both)).toMatch(/AMBIGUOUS_INPUT.*"May", "June".*--sheet/);
  expect(jobsIn(both, { sheet: "june" })).toBe("b=2");
  expect(jobsIn(both, { sheet: 1 })).toBe("a=1");
  expect(refusalOf(both, { sheet: "July" })).toMatch(/no sheet "July"/);
});

test("a part that is too large, or larger than stated, is refused", () => {
  const bytes = Buffer.from(workbook({ Jobs: sheet(HEAD) + " ".repeat(2_000_000) }));
  const statedSize = bytes.indexOf("PK\x01\x02") + 24;
  bytes.writeUInt32LE(1000, statedSize);
  expect(refusalOf(bytes)).toMatch(/damaged/);

  const large = Buffer.from(
    workbook({ Jobs: Array.from({ length: 2e5 }, (_, i) => i * i).join() }),
  );
  large.writeUInt32LE(300_000_000, large.indexOf("PK\x01\x02") + 24);
  expect(refusalOf(large)).toMatch(/LIMIT_EXCEEDED.*unpacked bytes/);
});

test("a workbook written as a stream is read, even with another one embedded in it", () => {
  const pieces = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  const parts = { "xl/embeddings/old.xlsx": book(["old", 9]), ...unzipSync(book(["a", 1])) };
  for (const [name, bytes] of Object.entries(parts)) {
    const file = new ZipDeflate(name, { level: 0 });
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  expect(jobsIn(Buffer.concat(pieces))).toBe("a=1");
});

test("sizes may be stated with 64 bits", () => {
  const parts = unzipSync(book(["a", 1]));
  const bytes = Buffer.from(zipSync(parts, { extra: { 9: new Uint8Array(16) } }));
  const entry = bytes.indexOf("PK\x01\x02");
  const extra = entry + 46 + bytes.readUInt16LE(entry + 28) + 4;
  bytes.writeUInt16LE(1, extra - 4);
  for (const [i, field] of [entry + 24, entry + 20].entries()) {
    bytes.writeUInt32LE(bytes.readUInt32LE(field), extra + 8 * i);
    bytes.writeUInt32LE(0xffffffff, field);
  }
  expect(jobsIn(bytes)).toBe("a=1");
});

test("entities, deep nesting and other archives are refused", () => {
  expect(refusalOf(workbook({ Jobs: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>' }))).toMatch(
    /entities/,
  );
  expect(refusalOf(workbook({ Jobs: "<a>".repeat(100) }))).toMatch(/LIMIT_EXCEEDED.*nesting/);
  expect(refusalOf(zipSync({ "content.xml": strToU8("<a/>") }))).toMatch(/no \.xlsx workbook/);
});

test("a workbook with a damaged byte gives its own jobs or an EvenkeelError", () => {
  const whole = book(["a", 1234], ["b", 5678]);
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
      const bytes = whole.with(at, byte);
      if (refusalOf(bytes) === "no error") expect(jobsIn(bytes)).toBe("a=1234 | b=5678");
    }),
    { numRuns: 1500 },
  );
});
