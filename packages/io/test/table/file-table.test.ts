import { expect, test } from "vitest";
import { combineJobs, describeSource, readJobs, readPlan } from "../../src/index.js";
import { failureOf, jobsIn, refusalOf } from "../reading.js";

const tableOf = (text, options = {}) => readJobs(text, { keepTables: true, ...options }).tables[0];
const VMS = "Hosts in May\n\nname,size,memory,note\nweb,3,2 GiB,x\n\ndb,5,,\nTotal,8,lots,\n";

test("a table holds the rows that became jobs, each with its line", () => {
  const table = tableOf(VMS);
  expect(table.titles).toEqual(["name", "size", "memory", "note"]);
  expect(table.taken).toEqual({ id: [0], size: 1 });
  expect([table.rowCount, table.line(0), table.line(1)]).toEqual([2, 4, 6]);
  expect(table.cells(table.column("NOTE", "--on"))).toEqual(["x", ""]);
  expect(table.quantities(2)).toEqual({
    values: Float64Array.of(2 ** 31, NaN),
    unit: "bytes",
    warnings: [],
  });
  expect(failureOf(() => table.quantities(3))).toMatch(/line 4: column "note" has "x"/);
  expect(failureOf(() => table.column("rack", "--on"))).toMatch(
    /no column "rack"; give --on one of "name"/,
  );
  expect(readJobs(VMS)).not.toHaveProperty("tables");
});

test("a column of units leaves the cells of the sizes as they were", () => {
  expect(tableOf("id,size,unit\na,2,min\n").cells(1)).toEqual(["2"]);
});

test.each([
  ['[{"id":"a","size":1,"note":null}]', [], {}],
  ['[{"id":"a","size":1},{"id":"b","size":1,"up":true,"by":{"name":"jo"}}]', ["up", "by"], {}],
  ['[{"id":"a","size":1,"on":["x"]}]', [], { reservedColumns: ["on"] }],
  ['{"owner":"jo","jobs":[["a",1,[2]]]}', [3, "owner"], {}],
  ['{"id":["a"],"size":[1],"up":[false]}', ["up"], {}],
  ['[{"rack":1,"files":[{"path":"a","bytes":3}]}]', ["rack", "files"], { sizeColumn: "bytes" }],
])("the table of %s omits %j", (text, omitted, options) => {
  expect(tableOf(text, options).omitted).toEqual(omitted);
});

test("combined files keep a table each, and a JSON plan has one too", () => {
  const plan = '{"format":"evenkeel-plan","version":1,"machines":[{"jobs":[{"id":"a","size":4}]}]}';
  const files = [plan, "a,1\n"].map((text) => readJobs(text, { keepTables: true }));
  const { tables } = combineJobs(files, { repeatIds: true });
  expect(tables.map((table) => table.cells(1))).toEqual([["4"], ["1"]]);
  expect(failureOf(() => combineJobs(files))).toMatch(/^DUPLICATE_ID/);
});

test("an id is made of several columns, unless one header has the comma", () => {
  const text = "topic,part,size\nt,0,5\nt,1,4\n";
  expect(jobsIn(text, { idColumn: "topic, part" })).toBe("t/0=5 | t/1=4");
  expect(jobsIn(text, { idColumn: "2,1" })).toBe("0/t=5 | 1/t=4");
  expect(jobsIn('a,b,"a,b",size\n1,2,x,5\n', { idColumn: "a,b" })).toBe("x=5");
  expect(refusalOf(text, { idColumn: "topic,prt" })).toMatch(/no column "prt"/);
});

test("ids repeat only when that is asked for", () => {
  expect(jobsIn("id,size\na,1\na,2\n", { repeatIds: true })).toBe("a=1 | a=2");
  expect(refusalOf("id,size\na,1\na,2\n")).toMatch(/^DUPLICATE_ID/);
});

test("a reserved column is taken only if no other can be", () => {
  expect(jobsIn("name,cpu,bytes\na,2,900\n", { reservedColumns: ["bytes"] })).toBe("a=2");
  expect(jobsIn("name,bytes\na,900\n", { reservedColumns: ["bytes"] })).toBe("a=900");
  expect(jobsIn("role,who,size\nx,a,1\nx,b,2\n", { reservedColumns: ["role"] })).toBe("a=1 | b=2");
  expect(jobsIn("role,size\nx,1\nx,2\n", { reservedColumns: ["role"] })).toBe("1=1 | 2=2");
  expect(jobsIn("app,size\nx,1\nx,2\n", { reservedColumns: ["app"], repeatIds: true })).toBe(
    "x=1 | x=2",
  );
  expect(
    readPlan("id,size,shard,node\na,1,0,n\n", { reservedColumns: ["id,shard"] }).machineNames,
  ).toEqual(["n"]);
});

test("two columns that could each be the machines are an error, and the one chosen is named", () => {
  const text = "name,shard,size,volume\na,0,5,v1\nb,0,4,v2\n";
  expect(failureOf(() => readPlan(text))).toMatch(
    /"shard", "volume" could each be the machines.*--machine-column/,
  );
  const { machineNames, sources } = readPlan(text, { machineColumn: "volume" });
  expect(machineNames).toEqual(["v1", "v2"]);
  expect(describeSource(sources[0])).toMatch(/machines from "volume"$/);
  expect(readPlan("id,size,disk,node\na,1,40,n\n").machineNames).toEqual(["n"]);
});

test("a file of jobs may have the machine column, or not", () => {
  expect(jobsIn("name,gb2,rack\na,5,1\n", { machineColumn: "rack" })).toBe("a=5");
  expect(jobsIn("name,note,size\na,x,5\n", { machineColumn: 3 })).toBe("a=5");
  expect(jobsIn("a,5\n", { machineColumn: "rack" })).toBe("a=5");
});

test("a bare b makes the other units count in 1,024s", () => {
  expect(jobsIn("id,size\na,300b\nb,2kb\nc,1.5mb\n")).toBe("a=300 | b=2048 | c=1572864");
  expect(jobsIn("id,size\na,300B\nb,2kb\n")).toBe("a=300 | b=2000");
});
