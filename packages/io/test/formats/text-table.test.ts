import { describe, expect, test } from "vitest";
import { readJobs } from "../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../reading.js";

describe("separators", () => {
  test.each([
    ["id,size\noak,3\nelm,2.5"],
    ["id;size\r\noak;3\r\nelm;2,5\r\n"],
    ["id\tsize\roak\t3\relm\t2.5\r"],
    ["id,size\r\r\noak,3\r\nelm,2.5\n\x1a"],
    ["oak;3\nelm;2,5"],
    ["oak|3\nelm|2.5"],
    ["sep=:\nid:size\noak:3\nelm:2.5"],
    ['"sep=;"\noak;3\nelm;2,5'],
    ['"id", "size"\n"oak", "3"\n"elm", "2,5"'],
    ["oak,\t3\nelm,\t2.5"],
    ["oak 3\nelm 2,5"],
    ["oak: 3\nelm: 2.5"],
    ["oak = 3\nelm = 2.5"],
    ["name   size\n-----  ----\noak       3\nelm     2.5"],
    ["  name  size\n0  oak   3.0\n1  elm   2.5"],
    ["| Job | Time |\n|:--|--:|\n| `oak` | 3 |\n| **elm** | 2.5 |"],
    ["Job | Time\n--- | ---\noak | 3\nelm | 2.5"],
    [
      "+-----+------+\n| id  | size |\n+-----+------+\n| oak |    3 |\n| elm |  2.5 |\n+-----+------+",
    ],
    ["┌────┬────┐\n│ id │ size │\n├────┼────┤\n│ oak │ 3 │\n│ elm │ 2.5 │\n└────┴────┘"],
    [" id  | size\n-----+-----\n oak |    3\n elm |  2.5\n(2 rows)\n"],
    ["```csv\nid,size\noak,3\nelm,2.5\n```\n"],
  ])("%j", (text) => expect(jobsIn(text)).toBe("oak=3 | elm=2.5"));

  test.each([
    ['id,size\n"a,b",1\n"say ""hi""",2\n"two\nlines",3', 'a,b=1 | say "hi"=2 | two\nlines=3'],
    ["id,size\na;1,2\nb;2,3", "a;1=2 | b;2=3"],
    ["a,b;1\nc,d;2", "a,b=1 | c,d=2"],
    ["Job 1,5\nJob 2,3", "Job 1=5 | Job 2=3"],
    ["Job 1 5\nJob 2 3", "Job 1=5 | Job 2=3"],
    ["name size\nRoom 1 234\nRoom 2 50", "Room 1=234 | Room 2=50"],
    ["big oak   1 234\nelm         987", "big oak=1234 | elm=987"],
    ['"big oak" 3\nelm 2', "big oak=3 | elm=2"],
    ["log in 1m 30s\nfind 450 ms\npay 1 min 5 s", "log in=90 | find=0.45 | pay=65"],
    ["3 a\n2 d\n1 s", "a=3 | d=2 | s=1"],
    ['4\t"odd name\n8\tplain', '"odd name=4 | plain=8'],
    ["[slow] login,3\n{a},2", "[slow] login=3 | {a}=2"],
    ["<none>,3\nb,2", "<none>=3 | b=2"],
    ["| id | size |\n|-|-|\n| a\\|b | 1 |", "a|b=1"],
    ['id,size\n="007",1\n=1+1,2\n-x,3\n\'=y,4', "007=1 | =1+1=2 | -x=3 | '=y=4"],
  ])("ids stay whole in %j", (text, jobs) => expect(jobsIn(text)).toBe(jobs));

  test("lines are counted through quoted line breaks, in a file of many pieces", () => {
    const rows = Array.from({ length: 9000 }, (_, i) => `"job\n${i}",${i}`);
    const text = `id,size\n${rows.join("\n")}\n`;
    expect(readJobs(text).jobs).toEqual(rows.map((_, i) => ({ id: `job\n${i}`, size: i })));
    expect(refusalOf(`${text}last,x`)).toContain("line 18002:");
  });

  test.each([
    ['id,size\na,1\n"b,2\nc,3', /line 3: a quote is not closed/],
    ["id,size\na,1\nb,2,5", /line 3: .* has 3 cells, where 2 were expected/],
    ["id,size,note\na,1,\nb,1,234,", /line 3: .* has 4 cells/],
    ["a,1\nb,2\nc,3\nd,2,5", /AMBIGUOUS_INPUT/],
    ["name size\ncrate 1 234\nbox 56", /AMBIGUOUS_INPUT.*"1 234" may be one number/],
  ])("refuses %j", (text, message) => expect(refusalOf(text)).toMatch(message));
});

describe("bare lists", () => {
  test.each([
    ["4\n\n2.5\n", "1=4 | 2=2.5"],
    ["4\n2,5\n", "1=4 | 2=2.5"],
    ["size\n1,5\n2,25", "1=1.5 | 2=2.25"],
    ['"1,5"\n"2,25"', "1=1.5 | 2=2.25"],
    ["3, 3, 2", "1=3 | 2=3 | 3=2"],
    ["3 3 2.5", "1=3 | 2=3 | 3=2.5"],
    ["3,3,2", "1=3 | 2=3 | 3=2"],
    ["1m 30s\n450 ms", "1=90 | 2=0.45"],
    ["7", "1=7"],
    ["", ""],
    [" \n\n", ""],
    ["id,size\n", ""],
  ])("%j", (text, jobs) => expect(jobsIn(text)).toBe(jobs));

  test("a comma between digits is settled by a flag", () => {
    expect(refusalOf("17,5\n4,25")).toMatch(/AMBIGUOUS_INPUT.*line 1.*--decimal.*--size-column/);
    expect(jobsIn("17,5\n4,25", { decimal: "comma" })).toBe("1=17.5 | 2=4.25");
    expect(jobsIn("17,5\n4,25", { sizeColumn: 2 })).toBe("17=5 | 4=25");
    expect(refusalOf("1,234")).toMatch(/AMBIGUOUS_INPUT/);
    expect(jobsIn("1,234", { decimal: "point" })).toBe("1=1234");
    expect(refusalOf("oak 1,5\nelm 2,25")).toMatch(/AMBIGUOUS_INPUT/);
    expect(jobsIn("oak 1,5\nelm 2,25", { decimal: "comma" })).toBe("oak=1.5 | elm=2.25");
    expect(jobsIn("oak 1,5\nelm 2,25", { sizeColumn: 2 })).toBe("oak 1=5 | elm 2=25");
  });

  test("a list that may be pairs with a size missing gets a warning", () => {
    expect(warningsIn("1,9\n2,4\n3\n4,7")).toContain('"1,9" is read as one number');
  });

  test("row numbers before the comma are ids, with a warning", () => {
    expect(jobsIn("1,9\n2,4\n3,7")).toBe("1=9 | 2=4 | 3=7");
    expect(warningsIn("1,9\n2,4\n3,7")).toContain("--decimal");
  });
});

describe("the output of du and wc", () => {
  test.each([
    ["4,0K\ta b\n1,5M\tc\n0\td", "a b=4096 | c=1572864 | d=0"],
    ["4,0K a b\n1,5M c", "a b=4096 | c=1572864"],
    ["4.1k\ta\n2.1M\tb", "a=4100 | b=2100000"],
    ["12\ta,1\n8\t2021\n20\ttotal", "a,1=12 | 2021=8"],
    ["4.0K\t2021\n8.0K\t2022", "2021=4096 | 2022=8192"],
    ["1.1M\ta\n1.1M\tb\n2.1M\tinsgesamt", "a=1153433.6 | b=1153433.6"],
    ["   12 a  b.ts\n 1034 c.ts\n 1046 total\n", "a  b.ts=12 | c.ts=1034"],
    ["  1 a\n  2 b\n  3 total\n  4 c\n  5 d\n  9 total", "a=1 | b=2 | c=4 | d=5"],
    [" 12 chapter 1\n 30 notes", "chapter 1=12 | notes=30"],
  ])("%j", (text, jobs) => expect(jobsIn(text)).toBe(jobs));

  test("wc with three counts needs to be told which", () => {
    const text = "  12   40  300 a b\n   7   10   90 c\n  19   50  390 total";
    expect(refusalOf(text)).toMatch(/1, 2, 3.*--size-column/);
    expect(jobsIn(text, { sizeColumn: 3 })).toBe("a b=300 | c=90");
    expect(refusalOf("  12   340 a\n   7   100 c")).toMatch(/--size-column/);
  });

  test("a folder that is smaller than its listed parts is a job, with a warning", () => {
    expect(warningsIn("4\t./a\n8\t./b\n2\t.")).toMatch(/line 3: "\." holds "\.\/a"/);
    expect(warningsIn("9K\tsrc/\n5K\tdocs\n4K\tsrc/lib")).toMatch(
      /line 1: "src\/" holds "src\/lib"/,
    );
    expect(warningsIn("9K\t/src/a\n5K\t/src/ab")).toBe("");
  });
});

test("space after a closing quote is dropped, on the last line too", () => {
  expect(jobsIn('size,id\n1,"a" \n2,"b" ')).toBe("a=1 | b=2");
  expect(jobsIn('size\tid\n1\t"a" \n2\t"b" ')).toBe("a=1 | b=2");
});

test("a single line that could be one large number is several, with a warning", () => {
  expect(jobsIn("100,200,300")).toBe("1=100 | 2=200 | 3=300");
  expect(warningsIn("100 200 300")).toMatch(/read as 3 sizes.*--decimal/);
  expect(jobsIn("100,200,300", { decimal: "point" })).toBe("1=100200300");
});

describe("a table with a very long header of unknown titles", () => {
  const table = (columns, delimiter) => {
    const further = Array.from({ length: columns - 2 }, (_, i) => `reading_${i}`);
    const blanks = further.map(() => "");
    return [
      ["tree", "girth", ...further],
      ["oak", 3, ...blanks],
      ["elm", 2, ...blanks],
    ]
      .map((cells) => cells.join(delimiter))
      .join("\n");
  };

  test.each([",", ";", "\t"])("is read up to the limit of columns, cut by %j", (delimiter) => {
    expect(jobsIn(table(16_384, delimiter))).toBe("oak=3 | elm=2");
  });

  test("is refused for its width past that limit", () => {
    expect(refusalOf(table(16_385, ","))).toMatch(/^LIMIT_EXCEEDED .*16,384 columns/);
  });
});
