import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { combineJobs, readJobs, readNames, readPlan } from "../src/index.js";
import { failureOf } from "./reading.js";

const PIECES = [
  ...["id", "size", "machine", "class", "total", "a", "b", "1", "2", "0", "234", "K", "ms", "e"],
  ...',,;\t\n\n\n\r  ""\'.:-|#[]{}<>=\\',
  ...[
    "sep=",
    "---",
    "null",
    '"a":',
    '{"format":"evenkeel-plan","version":1,',
    '"machines":',
    '"jobs":',
  ],
];
const tableLike = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" })
  .map((all) => all.join(""));
const keys = fc.constantFrom("id", "size", "jobs", "name", "0", "remove", "machine");
const jsonLike = fc
  .anything({ key: keys, maxDepth: 3, maxKeys: 3 })
  .map((value) => JSON.stringify(value) ?? "");
const damagedJson = fc
  .tuple(jsonLike, fc.nat(), fc.constantFrom(...PIECES), fc.nat(2))
  .map(([text, place, piece, lost]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + piece + text.slice(at + lost);
  });

test("any input gives sound jobs or a printable EvenkeelError, and nothing else", () => {
  const options = fc.record(
    { decimal: fc.constantFrom("point", "comma"), sizeColumn: fc.constantFrom(1, 2, "a") },
    { requiredKeys: [] },
  );
  const inputs = fc.oneof(fc.uint8Array({ maxLength: 60 }), tableLike, jsonLike, damagedJson);
  fc.assert(
    fc.property(inputs, options, (input, chosen) => {
      for (const read of [readPlan, readNames]) {
        expect(failureOf(() => read(input, chosen))).not.toMatch(/\p{Cc}/u);
      }
      const failure = failureOf(() => readJobs(input, chosen));
      expect(failure).not.toMatch(/\p{Cc}/u);
      if (failure !== "no error") return;
      const { jobs, warnings } = readJobs(input, chosen);
      expect(warnings.join()).not.toMatch(/\p{Cc}/u);
      expect(new Set(jobs.map((job) => job.id)).size).toBe(jobs.length);
      const isSound = ({ id, size }) => typeof id === "string" && size >= 0 && size < Infinity;
      expect(jobs.every(isSound)).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

test("a table gives the same jobs in any layout", () => {
  const job = fc.record({
    id: fc.stringMatching(/^[a-z0-9][a-z0-9 ,;|"./-]{0,8}[a-z0-9]$/),
    size: fc.nat(1e6).map((hundredths) => hundredths / 100),
  });
  const layout = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t", "|"),
    mark: fc.constantFrom(".", ","),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    title: fc.boolean(),
    reversed: fc.boolean(),
    numbered: fc.boolean(),
    encoding: fc.constantFrom("utf8", "utf16le"),
  });
  const jobLists = fc.uniqueArray(job, { selector: ({ id }) => id, minLength: 1 });
  fc.assert(
    fc.property(
      jobLists,
      layout,
      (jobs, { delimiter, mark, lineEnd, title, reversed, numbered, encoding }) => {
        const rows = [
          ["Task", "Weight"],
          ...jobs.map(({ id, size }) => [id, `${size}`.replace(".", mark)]),
        ];
        const cell = (text) =>
          text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
        const lines = rows.map((cells, i) =>
          [...(numbered ? [`${i || "No."}`] : []), ...(reversed ? cells.toReversed() : cells)]
            .map(cell)
            .join(delimiter),
        );
        const text = [...(title ? ["Week 12, all tasks", ""] : []), ...lines, ""].join(lineEnd);
        expect(readJobs(Buffer.from(text, encoding)).jobs).toEqual(jobs);
      },
    ),
    { numRuns: 500 },
  );
});

describe("several files", () => {
  const combine = (...texts) =>
    combineJobs(texts.map((text, i) => readJobs(text, { name: `f${i}` })));

  test("bare lists keep counting", () => {
    expect(combine("5\n3", "a,1", "", "[2]").jobs.map(({ id }) => id)).toEqual([
      "1",
      "2",
      "a",
      "3",
    ]);
  });

  test("an id in two files is an error that names both", () => {
    expect(failureOf(() => combine("a,1", "b,1", "a,2"))).toMatch(/DUPLICATE_ID f2: .*"a".*in f0/);
  });

  test("units are made the same, or refused", () => {
    expect(combine("id,ms\na,500", "b,2s").jobs.map(({ size }) => size)).toEqual([0.5, 2]);
    expect(combine("a,2", "b,2s").warnings).toEqual([expect.stringMatching(/f0: .*no unit/)]);
    expect(failureOf(() => combine("a,2K", "b,2s"))).toMatch(/f1 .*seconds.*f0 in bytes/);
  });
});

describe("ranked names", () => {
  test.each([
    ["Team 7\n\nLee, Ann\ntest\n007", ["Team 7", "Lee, Ann", "test", "007"]],
    ["Name\nb\na", ["b", "a"]],
    ["rank;player;club\n1;b;x\n2;a;x", ["b", "a"]],
    ["b,1\na,9", ["b", "a"]],
    ["id,size\nb,1\na,9\nTotal,10", ["b", "a"]],
    ['["b", "a", 7]', ["b", "a", "7"]],
    ['[{"name": "b"}, {"name": "a"}]', ["b", "a"]],
    ["", []],
  ])("%j", (text, names) => expect(readNames(text).names).toEqual(names));

  test("a repeat is an error", () => {
    expect(failureOf(() => readNames("a\nb\na"))).toMatch(/DUPLICATE_ID input, line 3/);
  });
});
