import { expect, test } from "vitest";
import { readRows } from "../src/internal.js";

const read = (text) => readRows(text, {}, (title) => /^(zone|speed|capacity)$/i.test(title));

test.each([
  ["name,zone\na,east\nb,west\n", ["name", "zone"]],
  ["Zone;Box\neast;a\nwest;b\n", ["Zone", "Box"]],
  ["Our racks\n\nhost\tspeed\na\t2\nb\t1\nTotal\t3\n", ["host", "speed"]],
  ["name  zone\na     east\nb     west\n", ["name", "zone"]],
  ["| name | zone |\n|--|--|\n| a | x |\n| b | y |\n", ["name", "zone"]],
  ['[{"name":"a","zone":"x"},{"name":"b"}]', ["name", "zone"]],
  ["# ours\na\nb\n", [""]],
  ["box  zone\na    east\nb    west\n", ["box", "zone"]],
  ["box,gpu\na,4\nb,8\n", ["box", "gpu"]],
  ["name\na\nb\n", ["name"]],
  ['["a","b"]', [""]],
])("the names and titles of %j", (text, titles) => {
  expect(read(text).names).toEqual(["a", "b"]);
  expect(read(text).table.titles).toEqual(titles);
});

test("a column that the caller knows holds no names", () => {
  expect(read("zone,speed\neast,2\n").names).toBeUndefined();
  expect(read("").table.rowCount).toBe(0);
});

test("a column of names that is empty is an error", () => {
  expect(() => read("name,speed\n,2\n")).toThrow(/line 2: the name is missing/);
});
