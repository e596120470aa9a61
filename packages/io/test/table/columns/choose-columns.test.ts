import { expect, test } from "vitest";
import { readPlan } from "../../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../../reading.js";

test.each([
  ["name,buildId\noak,71\nelm,75", '"buildId" seems to hold ids'],
  ["name,order no\noak,71\nelm,75", '"order no" seems to hold ids'],
  ["name,created_at\noak,1718000000\nelm,1718000500", '"created_at" seems to hold points in time'],
  ["name,time\noak,1718000000123\nelm,1718000500456", '"time" seems to hold points in time'],
  ["name,date\noak,20240610\nelm,20240611", '"date" seems to hold points in time'],
])("%j has no sizes", (text, cause) => {
  expect(refusalOf(text)).toContain(cause);
  expect(refusalOf(text)).toContain("--size-column");
  expect(refusalOf(text, { sizeColumn: 2 })).toBe("no error");
});

test.each([
  ["name,bytes\noak,1718000000"],
  ["name,time_ns\noak,1718000000"],
  ["name,paid\noak,1718000000"],
  ["1718000000\toak"],
  ["name,time,duration\noak,1600000000,1718000000"],
])("%j has a size, though it looks like a time", (text) =>
  expect(jobsIn(text)).toBe("oak=1718000000"),
);

test("a date is the id only where nothing else can be", () => {
  expect(jobsIn("8\t2023-05-01 10:00\toak\n4\t2023-05-02 11:30\telm")).toBe("oak=8 | elm=4");
  expect(jobsIn("day,tree,hours\n1.5.2023,oak,8\n2.5.2023,elm,4")).toBe("oak=8 | elm=4");
  expect(jobsIn("day,tree,hours\n1.5.2023,oak,8\n2.5.2023,oak,4")).toBe("1.5.2023=8 | 2.5.2023=4");
});

test("a figure after the size is no id", () => {
  const index = "1\t80\t4\t70\n2\t50\t90\t70\n3\t20\t145\t70\n";
  expect(jobsIn(index, { sizeColumn: 2 })).toBe("1=80 | 2=50 | 3=20");
  expect(jobsIn(`${index}X\t9\t170\t70\n`, { sizeColumn: 2 })).toMatch(/^1=80 .* X=9$/);
  expect(jobsIn("1,501,8\n2,377,4", { sizeColumn: 3 })).toBe("501=8 | 377=4");
});

test.each([
  ["name,state,retries\noak,ok,1\nelm,ok,2", /sizes from column "retries".*--size-column$/],
  ["tree,owner,size\noak,ann,1\nelm,bo,2", /ids from column "tree".*--id-column$/],
  ["oak,ann,1\nelm,bo,2", /ids from column 1 and the sizes from column 3/],
  ["007\t5\n008\t9", /sizes from column 2/],
])("a column of %j that was chosen by content is named", (text, warning) => {
  expect(warningsIn(text)).toMatch(warning);
  expect(warningsIn(text, { idColumn: 1, sizeColumn: text.includes(",") ? 3 : 2 })).toBe("");
});

test("so is a machine column", () => {
  expect(readPlan("id,size,owner\na,1,ann").warnings.join()).toMatch(
    /machines from column "owner"/,
  );
  expect(readPlan("a,1,ann\nb,5,bo").warnings).toEqual([]);
});
