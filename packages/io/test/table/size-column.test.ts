import fc from "fast-check";
import { expect, test } from "vitest";
import { readJobs } from "../../src/index.js";
import { refusalOf, warningsIn } from "../reading.js";

function column(cells, title = "size", delimiter = "\t") {
  const rows = cells.map((cell, i) => `job${i}${delimiter}"${cell}"`);
  return [`name${delimiter}${title}`, ...rows].join("\n");
}

function sizesOf(text, options?) {
  return readJobs(text, options).jobs.map((job) => job.size);
}

test.each([
  [
    ["1,234", "2,5"],
    [1.234, 2.5],
  ],
  [
    ["1,234", "2.5"],
    [1234, 2.5],
  ],
  [
    ["1.234", "2,5"],
    [1234, 2.5],
  ],
  [
    ["1.234", "1.234.567"],
    [1234, 1234567],
  ],
  [
    ["1,234", "0,125"],
    [1.234, 0.125],
  ],
  [
    ["1 234,5", "2\u202f000", "3\u00a0000", "4\u2009000"],
    [1234.5, 2000, 3000, 4000],
  ],
  [
    ["1'234.5", "2’000", "12,34,567", "1_000"],
    [1234.5, 2000, 1234567, 1000],
  ],
  [
    ["1,5E+03", "2e-2"],
    [1500, 0.02],
  ],
  [
    ["+1", ".5", "2.", "-0", "１２", "'7"],
    [1, 0.5, 2, 0, 12, 7],
  ],
  [
    ["1h2m3s", "1.1 min", "250µs", "2 days", "0"],
    [3723, 66, 0.00025, 172800, 0],
  ],
  [
    ["1:02:03", "26:00:00,5", "1 day, 0:00:01", "2-00:00:00"],
    [3723, 93600.5, 86401, 172800],
  ],
  [
    ["PT1M30S", "01:30.5", "1:30 h"],
    [90, 90.5, 5400],
  ],
  [
    ["1 KiB", "1.1 kB", "2MB", "3 B", "1G", "7", "1Gi"],
    [1024, 1100, 2e6, 3, 2 ** 30, 7, 2 ** 30],
  ],
  [
    ["1,5 Ko", "2 Mo"],
    [1500, 2e6],
  ],
  [
    ["$1,200.50", "$3"],
    [1200.5, 3],
  ],
  [
    ["12,5 %", "3%"],
    [12.5, 3],
  ],
])("%j are %j", (cells, sizes) => expect(sizesOf(column(cells))).toEqual(sizes));

test.each([
  [["1,234", "5"], /AMBIGUOUS_INPUT input, line 2: "1,234" is 1234 .* 1.234 .*--decimal/],
  [["1.5", "2,5"], /"1.5" on line 2 needs a decimal point, but "2,5" on line 3/],
  [["3s", "2MB"], /line 3: "2MB" has another kind of unit, unlike "3s" on line 2/],
  [["5m", "2M"], /another kind of unit/],
  [["1 kg", "500 g"], /another kind of unit/],
  [["2m", "90"], /line 3: "90" has no unit/],
  [["1", "1,23,4"], /line 3/],
  [["1", "2024-03-01"], /line 3/],
  [["1s", "30s 1m"], /line 3/],
  [["1s", "1:75"], /line 3/],
])("%j are refused", (cells, message) => expect(refusalOf(column(cells))).toMatch(message));

test("1.234 alone depends on where it stands", () => {
  expect(warningsIn(column(["1.234"], "size", ","))).toBe("");
  expect(warningsIn(column(["1.234"]))).toContain("--decimal comma");
  expect(sizesOf(column(["1.234"]))).toEqual([1.234]);
  expect(refusalOf(column(["1.234"], "size", ";"))).toMatch(/AMBIGUOUS_INPUT/);
  expect(sizesOf(column(["1.234"], "size", ";"), { decimal: "comma" })).toEqual([1234]);
  expect(refusalOf(column(["1.5"]), { decimal: "comma" })).toMatch(/line 2: "1.5" is no number/);
});

test("a unit in the header names bare numbers, and converts them only beside other units", () => {
  const plain = readJobs(column(["450"], "Time (ms)"));
  expect([plain.jobs[0].size, plain.sources[0].unit]).toEqual([450, "milliseconds"]);
  const mixed = readJobs(column(["450", "2s"], "durationMs"));
  expect([mixed.jobs.map((job) => job.size), mixed.sources[0].unit]).toEqual([
    [0.45, 2],
    "seconds",
  ]);
});

test("a column of units applies to the sizes", () => {
  expect(sizesOf("name,time,unit\na,450,ms\nb,2,min")).toEqual([0.45, 120]);
  expect(refusalOf("name,size,unit\na,4,MB\nb,2,s")).toMatch(/another kind of unit/);
});

test("1:30 is minutes and seconds, with a warning, unless the header says hours", () => {
  expect(sizesOf(column(["1:30"]))).toEqual([90]);
  expect(warningsIn(column(["1:30"]))).toContain("minutes and seconds");
  expect(sizesOf(column(["1:30"], "hours"))).toEqual([5400]);
  expect(sizesOf(column(["1:30"], "time (h:mm)"))).toEqual([5400]);
});

test("plain digits give the very double that Number gives", () => {
  const digits = fc.stringMatching(/^\d{1,12}(\.\d{1,12})?$/);
  fc.assert(
    fc.property(fc.array(digits, { minLength: 1 }), (cells) => {
      expect(sizesOf(column(cells, "size", ","))).toEqual(cells.map(Number));
    }),
  );
});

test("a column in any locale is read rightly or refused as ambiguous", () => {
  const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR");
  const sizes = fc.array(fc.tuple(fc.nat(99_999_999), fc.nat(4)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(locale, sizes, (name, pairs) => {
      const values = pairs.map(([digits, places]) => digits / 10 ** places);
      const cells = values.map((value) => value.toLocaleString(name, { maximumFractionDigits: 4 }));
      const text = column(cells, "size", ";");
      if (!refusalOf(text).startsWith("AMBIGUOUS_INPUT")) expect(sizesOf(text)).toEqual(values);
      const decimal = (0.5).toLocaleString(name).includes(",") ? "comma" : "point";
      expect(sizesOf(text, { decimal })).toEqual(values);
    }),
  );
});

test("letters that may stand for millions get a warning, unless the header says size", () => {
  expect(warningsIn(column(["350M", "7B"], "parameters"))).toMatch(
    /"350M" is read as 367001600 bytes/,
  );
  expect(warningsIn(column(["350M", "7B"], "size"))).toBe("");
  expect(warningsIn(column(["350 MB"], "memory"))).toBe("");
});
