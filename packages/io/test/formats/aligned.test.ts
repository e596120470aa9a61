import { expect, test } from "vitest";
import { readPlan } from "../../src/index.js";
import { jobsIn, refusalOf } from "../reading.js";

const lines = (...all) => all.join("\n");

test.each([
  [lines("Title         Bytes", "Season 12", "notes.md        310", "cover.png      9100"), 2],
  [lines("Title       Bytes", "notes.md    310", "cover.png   9100", "Season 12"), 4],
  [lines("notes.md        310", "Season 12", "cover.png      9100"), 2],
  [
    lines(
      "name       size  owner",
      "notes.md    310  ann",
      "Season 12        bo",
      "x             4  cy",
    ),
    3,
  ],
])("a name that ends in a number is not cut in two: %j", (text, line) => {
  expect(refusalOf(text)).toContain(`line ${line}: job "Season 12" has no size`);
});

test.each([
  [lines("      name kind  size", "0  red oak    x     3", "1      elm    y     2")],
  [lines("       name kind  size", "17  red oak    x     3", "4       elm    y     2")],
  [lines("       tree  height", "17  red oak       3", "4       elm       2")],
  [lines("         kind  size", "red oak     x     3", "elm         x     2")],
  [lines("name     note   size", "red oak            3", "elm      old       2")],
  [lines("name  size", "red oak    3", "elm  2")],
  [lines("name     time (s)  note", "red oak  3", "elm      2         slow")],
  [lines("name kind size  place", "oak  x       3  by the road", "elm  y       2  yard"), "oak"],
])("cells are read by their place in %j", (text, first = "red oak") => {
  expect(jobsIn(text)).toBe(`${first}=3 | elm=2`);
});

test("an index is no id even where the padding is lost", () => {
  expect(jobsIn("name kind size\n0 oak x 3\n1 elm y 2")).toBe("oak=3 | elm=2");
});

test("tables that only seem to be lined up are cut at the gaps", () => {
  expect(jobsIn("name  size\nalder  3\nb  5\nc  1")).toBe("alder=3 | b=5 | c=1");
  expect(jobsIn("a 45\n short    4\n    bc   31")).toBe("a=45 | short=4 | bc=31");
  expect(jobsIn("name size\nabcd 3\nefgh 4\na 5")).toBe("abcd=3 | efgh=4 | a=5");
  expect(jobsIn("name      size\n数据数据 3\nabc       4\ndef       5")).toBe(
    "数据数据=3 | abc=4 | def=5",
  );
});

test("the name of a machine may have spaces", () => {
  const text = lines(
    "index shard store node",
    "web   0       2kb Iron Man",
    "web   1      900b Thor",
  );
  const { plan, machineNames } = readPlan(text, { idColumn: "index,shard" });
  expect([plan.ids, plan.sizes, machineNames]).toEqual([
    ["web/0", "web/1"],
    [2048, 900],
    ["Iron Man", "Thor"],
  ]);
});

test("one space may part two columns, or two words of a title", () => {
  expect(jobsIn(lines("File name   Bytes", "Clip 2000   41", "Clip        64"))).toBe(
    "Clip 2000=41 | Clip=64",
  );
  expect(jobsIn(lines("Name  note size", "Job 1 ok      9", "Job 2 x      60"))).toBe(
    "Job 1=9 | Job 2=60",
  );
});
