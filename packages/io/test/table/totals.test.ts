import { expect, test } from "vitest";
import { readJobs, readPlan } from "../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../reading.js";

test.each([
  ["a,10\nb,4\nTOTAL:,14"],
  ["id;size\nSumme;14\na;10\nb;4"],
  ["no,name,size\n1,a,10\n2,b,4\nTotal,,14"],
  ["a,10\nSubtotal,10\nb,4\nSubtotal,4\nGrand total,14"],
  ["a,10\nb,4\nTotal weight,14.01"],
])("totals are left out of %j", (text) => {
  expect(jobsIn(text)).toBe("a=10 | b=4");
  expect(warningsIn(text)).toMatch(/left out .* the sum/);
});

test("totals need both the label and the value", () => {
  expect(jobsIn("a,10\nb,4\nc,14")).toBe("a=10 | b=4 | c=14");
  expect(jobsIn("a,10\nb,4\nTotal,15")).toBe("a=10 | b=4 | Total=15");
  expect(warningsIn("a,10\nb,4\nTotal,15")).toMatch(/line 3: "Total" is read as a job/);
  expect(jobsIn("a,3\nadds a sum,3")).toBe("a=3 | adds a sum=3");
  expect(jobsIn("id,size,machine\na,3,1\ntotal,3,2")).toBe("a=3 | total=3");
});

test("totals are found in the middle of a long table", () => {
  const block = (name) => Array.from({ length: 1500 }, (_, i) => `2 ${name}${i}\n`).join("");
  const { jobs } = readJobs(`${block("a")}3000 total\n${block("b")}3000 total\n`);
  expect(jobs).toHaveLength(3000);
});

test.each([
  ["name,size\na,7\nb,2\nc,6\nAll,15", '"All"'],
  ["name,size\na,7\nb,2\nc,6\nTotal général,15", '"Total général"'],
  ["name,size\na,7\nb,2\nc,6\nВсього,15", '"Всього"'],
  ["name\tsize\nNULL\t15\na\t7\nb\t2\nc\t6", '"NULL"'],
  ["name | size\n-----+-----\na | 7\nb | 2\nc | 6\n  | 15\n(4 rows)", "the size 15"],
  ["team,name,size\nx,a,7\nx,b,2\nx,NULL,9\ny,c,6\ny,NULL,6\nNULL,NULL,15", '"NULL"'],
  ["team,name,size\nx,a,7\nx,b,2\ny,c,6\nSum,3 tasks,15", '"Sum"'],
  ["team,name,size\nx,a,7\nx,b,2\nSubtotal,2,9\ny,c,6", '"Subtotal"'],
  ["id,size,machine\na,7,p\nb,2,q\nc,6,q\nTotal,15,All", '"Total"'],
  ["job,cost,host\na,7,p\nb,2,q\nc,6,q\nTotal,15,2 hosts", '"Total"'],
  ["name,size\na,7\nb,2\nc,6\nWhole lot,=SUM(B2:B4)", '"Whole lot,=SUM(B2:B4)"'],
])("a total under another label is left out of %j", (text, label) => {
  expect(jobsIn(text)).toBe("a=7 | b=2 | c=6");
  expect(warningsIn(text)).toContain(`left out ${label}`);
});

test("a total adds no machine to a plan", () => {
  expect(readPlan("job,cost,host\na,7,p\nb,2,q\nTotal,9,All").machineNames).toEqual(["p", "q"]);
});

test.each([
  ["a,700\nb,200\nall,901", 3],
  ["a,7\nb,2\nall,9\nc,1", 4],
  ["a,7\nall,7", 2],
  ["true,7\nnull,7", 2],
  ["TRUE,7\nNULL,7", 2],
  ["7 a.txt\n7 -", 2],
  ["op,name,size\nadd,a,1\nmul,b,2\nsum,c,3", 3],
  ["op,name,size\nadd,a,1\nmul,b,2\nsum,c,3\nadd,d,9", 4],
  ["op,name,size\nsum,a,1\nsum,b,2\nsum,c,3", 3],
  ["id,size,machine\na,1,p\nb,1,p\nc,1,p\nd,3,q", 4],
  ["a,0\nb,0\nc,0\nd,0", 4],
])("%j has no total", (text, count) => {
  expect(readJobs(text).jobs).toHaveLength(count);
  expect(warningsIn(text)).toBe("");
});

test.each([
  ["a,7\nb,2\nc,6\nCyfanswm,15", '"Cyfanswm"'],
  ["7\n2\n6\n15", "the size 15"],
  ["id,size,machine\na,7,p\nb,2,p\nc,6,p\ntotal,15,q", '"total"'],
])("the last row of %j stays a job, with a warning", (text, label) => {
  expect(readJobs(text).jobs).toHaveLength(4);
  expect(warningsIn(text)).toContain(`${label} is read as a job, but is the sum`);
});

test("a row with no id that is no sum is an error", () => {
  expect(refusalOf("name,size\na,7\nb,2\n,10")).toMatch(/line 4: .*has no id/);
});

test.each([
  ["8\t./a\n40\t./b\n52\t.\n", "./a=8 | ./b=40"],
  ["900\t.\n40\t./b\n8\t./a\n", "./b=40 | ./a=8"],
  ["8\t/a\n40\t/b\n52\t/\n52\ttotal\n", "/a=8 | /b=40"],
  ["8\tx/a\n12\tx/\n4\ty/b\n8\ty\n", "x/a=8 | y/b=4"],
  ["2.0K\td/a\n1.0K\td/b\n3.0K\td\n", "d/a=2048 | d/b=1024"],
])("the folder that du started in is left out of %j", (text, jobs) => {
  expect(jobsIn(text)).toBe(jobs);
  expect(warningsIn(text)).toMatch(/left out .* the sum of the rows inside it/);
});

test("what lies in no listed folder is told, and other parents stay jobs", () => {
  expect(warningsIn("10\t./a\n40\t.\n")).toMatch(/the other 75% of it is in no job/);
  expect(jobsIn("4\t./a/x\n8\t./a\n12\t.\n")).toBe("./a/x=4 | ./a=8");
  expect(warningsIn("4\t./a/x\n8\t./a\n12\t.\n")).toMatch(/"\.\/a" holds "\.\/a\/x"/);
  expect(jobsIn("90\tnet\n4\tnet/http\n5\tos\n")).toBe("net=90 | net/http=4 | os=5");
});
