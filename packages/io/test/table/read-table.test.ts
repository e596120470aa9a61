import { describe, expect, test } from "vitest";
import { describeSource, readJobs } from "../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../reading.js";

describe("headers and columns", () => {
  test.each([
    ["WEIGHT,Name\n3,oak\n2,elm"],
    ["Trees of 2024,,\n,,\n,Name,Cost\n,oak,3\n,,\n,elm,2\n,,"],
    ["Weight;\nname;height\noak;3\nelm;2"],
    ["#,tree,height\n1,oak,3\n2,elm,2"],
    ["tree,kind,size,age\noak,x,3,70\nelm,x,2,50"],
    [",name,height\n5,oak,3\n9,elm,2"],
    ["1,oak,3\n2,elm,2"],
    ['"name","size"\n"1","oak",3\n"2","elm",2'],
    [",size\noak,3\nelm,2"],
    ["name,2024\noak,3\nelm,2"],
    ["# made by hand\n# id,size\noak,3\n# the small ones, too\nelm,2"],
    ["id,size\noak,3\nid,size\nelm,2"],
    ["file,test,duration_ms,retries\nf,oak,3,0\nf,elm,2,1"],
    ["Größe;Aufgabe;Alter\n3;oak;9\n2;elm;8"],
    ["class,time\noak,3\nelm,2"],
    ["host,load\noak,3\nelm,2"],
    ["name,time\n,[s]\noak,3\nelm,2"],
    ["id,size,machine\noak,3,1\nelm,2,2"],
  ])("%j, with no warning", (text) => {
    expect(jobsIn(text)).toBe("oak=3 | elm=2");
    expect(warningsIn(text)).toBe("");
  });

  test.each([
    ["Year,2024\n\nid,size\noak,3\nelm,2", /line 1: left out "Year,2024"/],
    ["Trees\noak,3\nelm,2", /line 1: left out "Trees"/],
    ["ash,three\noak,3\nelm,2", /line 1: took "ash,three" for the header/],
    ["id,size\noak,3\nelm,2\n\nExported on Monday", /line 5: left out/],
  ])("%j, with a warning", (text, warning) => {
    expect(jobsIn(text)).toBe("oak=3 | elm=2");
    expect(warningsIn(text)).toMatch(warning);
  });

  test("a first row that may be a header gets a warning", () => {
    expect(warningsIn("Player,2024\noak,3")).toMatch(/line 1: took "Player,2024" for a job/);
  });

  test("ids are text", () => {
    expect(jobsIn("id,size\n01,1\n1,2\n1.0,3\n1e3,4")).toBe("01=1 | 1=2 | 1.0=3 | 1e3=4");
    expect(jobsIn("007,3\n008,2")).toBe("007=3 | 008=2");
    expect(jobsIn("year,cost\n2023,5\n2024,6")).toBe("2023=5 | 2024=6");
  });

  test("options name columns by title or position", () => {
    const text = "tree,Kind,Height,Girth\noak,x,30,4\nelm,,20,5";
    expect(refusalOf(text)).toMatch(/AMBIGUOUS_INPUT.*"Height", "Girth".*--size-column/);
    expect(jobsIn(text, { sizeColumn: "girth" })).toBe("oak=4 | elm=5");
    expect(jobsIn(text, { sizeColumn: "4", idColumn: 3 })).toBe("30=4 | 20=5");
    expect(jobsIn("tree,2023,2024\noak,1,2", { sizeColumn: "2024" })).toBe("oak=2");
    expect(refusalOf(text, { sizeColumn: "age" })).toMatch(/no column "age".*"Girth"/);
    expect(refusalOf("name,size,size\na,1,2", { sizeColumn: "size" })).toMatch(/2 or 3/);
    const { jobs, sources } = readJobs(text, { name: "t.csv", sizeColumn: 3, classColumn: "kind" });
    expect(jobs).toStrictEqual([
      { id: "oak", size: 30, class: "x" },
      { id: "elm", size: 20 },
    ]);
    expect(describeSource(sources[0])).toBe(
      't.csv (CSV): 2 jobs, ids from "tree", sizes from "Height", classes from "Kind"',
    );
  });

  test.each([
    ["file,size,time\na,1,2", /AMBIGUOUS_INPUT.*"size", "time"/],
    ["name,size,name,size\na,1,b,2", /AMBIGUOUS_INPUT.*--size-column 2/],
    ["4\t2021\n8\t2022", /AMBIGUOUS_INPUT.*--size-column/],
    ["id,size\noak,1\n\nelm,2\noak,3", /DUPLICATE_ID input, line 5: .*"oak".*line 2/],
    ["id,size\noak,1\nelm", /line 3: job "elm" has no size/],
    ["id,size\noak,\nelm,", /line 2: job "oak" has no size/],
    ["oak,\nelm,2\nash,3", /line 1: job "oak" has no size/],
    ["oak,n/a\nelm,2", /line 1: job "oak" has size "n\/a"/],
    ["oak,1\nelm,big\nash,2", /line 2: job "elm" has size "big"/],
    ["oak 1\nelm\nash 2", /line 2: job "elm" has no size/],
    ["id,size\noak,−1", /INVALID_SIZE.*"−1"/],
    ["id,size\noak,1e999", /INVALID_SIZE.*"1e999"/],
    ["id,size\noak,0x10", /INVALID_SIZE/],
    ["id,size\noak,1\n,1", /INVALID_ID input, line 3/],
    ["1,3\n7,x\n9,2", /AMBIGUOUS_INPUT/],
    ["4K,3\n8K,1", /AMBIGUOUS_INPUT/],
    ["oak\nelm", /found no sizes/],
    ["build\ntest", /found no sizes/],
    ["id,size\n\x1b[2J,x", /job "\\u001b\[2J"/],
  ])("refuses %j", (text, message) => expect(refusalOf(text)).toMatch(message));
});
