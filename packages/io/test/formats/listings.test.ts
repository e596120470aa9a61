import { expect, test } from "vitest";
import { readNames } from "../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../reading.js";

test.each([
  ["-rw-r--r-- 1 ann staff 2048 Jun  3 08:05 take 2"],
  ["total 4\n-rw-r--r--@ 1 501  20  2048 Jun  3  2021 take 2"],
  ["insgesamt 4,0K\n-rw-r--r--. 1 ann ann 2,0K  3. Jun 08:05 'take 2'"],
  ["-rw-r--r-- 1 ann 2048 3 juin  2021 take 2"],
  ["-rw-r--r-- 1 1000 1000 2048  6月  3 08:05 take 2"],
  ["-rw-r--r-- 1 ann domain users 2048 2021-06-03 08:05 take 2"],
  ["9177 4 -rw-r--r-- 1 ann ann 2048 2021-06-03 08:05:00.000000000 +0200 take 2"],
  ["drwxr-xr-x 2 a a 64 Jun  3 08:05 .\nlrwxrwxrwx 1 a a 2048 Jun  3 08:05 take 2 -> x"],
])("reads ls -l: %j", (text) => {
  expect(jobsIn(text)).toBe("take 2=2048");
  expect(warningsIn(text)).toBe("");
});

test("ls -l: folders get a warning, and a line that is no file is an error", () => {
  const [file, folder] = [
    "-rw-r--r-- 1 a a 7 Jun  3 08:05 f",
    "drwxr-xr-x 2 a a 4096 Jun  3 08:05 d",
  ];
  expect(jobsIn(`${file}\n${folder}`)).toBe("f=7 | d=4096");
  expect(warningsIn(`${file}\n${folder}`)).toMatch(/line 2: read 1 folder, such as "d".*du -s/);
  expect(jobsIn(`.:\ntotal 8\n${folder}\n${file}\n\n./d:\ntotal 4\n${file}\n`)).toBe(
    "./f=7 | ./d/f=7",
  );
  expect(refusalOf(`${file}\ncrw-rw-rw- 1 a a 1, 3 Jun  3 08:05 null`)).toMatch(
    /line 2: .*no file with a size/,
  );
  expect(jobsIn("-rw-r--r-- 1 a a 7 Jun  3 08:05 9 May 10 2020 x")).toBe("9 May 10 2020 x=7");
});

const DIR = `
    Directory: C:\\Scans

Mode                 LastWriteTime         Length Name
----                 -------------         ------ ----
d-----          6/3/2021   8:05 AM                2020 old
-a----          6/3/2021  11:05 PM          51200 page 1.tif
-a---l        03.06.2021     08:05           (77) a-very-long-na
                                                  me.txt
`;

test("reads PowerShell's dir, without its folders", () => {
  expect(jobsIn(DIR)).toBe("page 1.tif=51200 | a-very-long-name.txt=77");
  expect(warningsIn(DIR)).toMatch(/line 6: left out 1 folder, such as "2020 old"/);
  expect(jobsIn(DIR + DIR.replace("Scans", "More"))).toMatch(
    /^C:\\Scans\\page 1.tif=.*C:\\More\\page/,
  );
  const onLinux =
    "UnixMode   User Group  LastWriteTime  Size Name\n-rw-r--r-- ann  ann  6/3/2021 08:05    12 x";
  expect(jobsIn(onLinux)).toBe("x=12");
});

test("reads du -0, whose names may hold anything", () => {
  const bytes = new TextEncoder().encode("4\t./a\x008\t./b\nc\td \x0016\t.\0");
  expect(jobsIn(bytes)).toBe("./a=4 | ./b\nc\td =8");
  expect(readNames("4\ta\x008\tb\0").names).toEqual(["a", "b"]);
  expect(jobsIn(Buffer.from("4\ta\n8\tb\n", "utf16le"))).toBe("a=4 | b=8");
});

test.each([
  [
    "┌──────┬───────┐\n│ tree │ girth │\n│ varchar │ decimal(9,2) │\n├──────┼───────┤\n│ text │ 3 │\n│ elm │ 2 │\n├──────┴───────┤\n│ 2 rows   2 columns │\n└──────┘\n",
  ],
  [
    "shape: (2, 2)\n┌──────┬──────┐\n│ name ┆ size │\n│ ---  ┆ ---  │\n│ str  ┆ i64  │\n╞══════╪══════╡\n│ text ┆ 3    │\n│ elm  ┆ 2    │\n└──────┴──────┘",
  ],
  [
    "Timing is on.\n name | size\n------+------\n text |    3\n elm  |    2\n(2 rows)\n\nTime: 0.412 ms\n",
  ],
  [" name | size\n------+------\n text |    3\n elm  |    2\n\nTime: 1200.412 ms (00:01.200)"],
  ["name|size\ntext|3\nelm|2\n(2 Zeilen)\nZeit: 0,412 ms\n"],
])("reads what a database shell prints: %j", (text) => expect(jobsIn(text)).toBe("text=3 | elm=2"));

test("the time of a query is no job, but a job may be called Time", () => {
  const text = " size\n------\n    3\n    2\n(2 rows)\n\nTime: 0.4 ms\n";
  expect(jobsIn(text)).toBe("1=3 | 2=2");
  expect(warningsIn(text)).toMatch(/line 5: left out "\(2 rows\) Time: 0.4 ms"/);
  expect(jobsIn("Load: 3 ms\nTime: 2 ms\n")).toBe("Load=0.003 | Time=0.002");
});
