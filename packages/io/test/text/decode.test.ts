import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { limits } from "../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../reading.js";

const TEXT = "id,size\r\nÅsa 木,3\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE without a mark", utf16(TEXT)],
  ["UTF-16BE without a mark", utf16(TEXT).swap16()],
  ["a string with a mark", `\ufeff${TEXT}`],
])("reads %s", (_, input) => expect(jobsIn(input)).toBe("Åsa 木=3"));

test("falls back on Windows-1252 with a warning, and takes another code page on request", () => {
  const bytes = Buffer.from("id,size\n\x80 \x9cuf \xe8,1", "latin1");
  expect(jobsIn(bytes)).toBe("€ œuf è=1");
  expect(warningsIn(bytes)).toMatch(/line 2: .*Windows-1252.*--encoding/);
  expect(jobsIn(bytes, { encoding: "windows-1250" })).toBe("€ śuf č=1");
  expect(refusalOf(bytes, { encoding: "klingon" })).toMatch(/INVALID_OPTION/);
});

test.each([
  [Buffer.concat([Buffer.from("äöü,1\nb"), Buffer.of(0xe9), Buffer.from(",2")]), /line 2: .*utf-8/],
  [Buffer.of(0xff, 0xfe, 0, 0, 49, 0, 0, 0), /UTF-32/],
  [gzipSync("a,1"), /gzip/],
  [Buffer.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /\.xls/],
  ["<table><tr><td>1</td></tr></table>", /XML or HTML/],
  ["a,1\nb\0,2", /line 2: .*zero byte/],
  [undefined, /INVALID_OPTION/],
])("names what it cannot read (%#)", (input, message) => expect(refusalOf(input)).toMatch(message));

test("refuses input past a limit", () => {
  expect(refusalOf(new Uint8Array(limits.fileBytes + 1))).toMatch(/LIMIT_EXCEEDED.*268,435,456/);
  expect(refusalOf(`id,size\n${"1,".repeat(limits.columns)}`)).toMatch(/LIMIT_EXCEEDED.*columns/);
  expect(refusalOf("[".repeat(100_000))).toMatch(/LIMIT_EXCEEDED.*64 levels/);
  const ragged = `id,size\n${"a,1\n".repeat(5000)}${"1,".repeat(16_000)}`;
  expect(refusalOf(ragged)).toMatch(/LIMIT_EXCEEDED.*cells/);
});
