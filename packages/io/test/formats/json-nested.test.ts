import { expect, test } from "vitest";
import { readJobs } from "../../src/index.js";
import { jobsIn, refusalOf, warningsIn } from "../reading.js";

const json = JSON.stringify;

test("a size inside an object is a column like any other", () => {
  const text = json([
    { name: "a", attempt: 1, run: { elapsed: 40 } },
    { name: "b", attempt: 3, run: { elapsed: 7 } },
  ]);
  expect(refusalOf(text)).toMatch(
    /"attempt", "run.elapsed" could each .*--size-column "run.elapsed"/,
  );
  expect(jobsIn(text, { sizeColumn: "run.elapsed" })).toBe("a=40 | b=7");
  expect(jobsIn(json([{ name: "a", run: { elapsed: 40, pid: 9 } }]))).toBe("a=40");
  expect(jobsIn(json([{ meta: { tag: "a" }, size: 2 }]), { idColumn: "meta.tag" })).toBe("a=2");
});

test("a size of the record itself comes first", () => {
  const text = json([{ name: "a", size: 2, run: { elapsed: 40 }, tags: ["x"], steps: [{ n: 1 }] }]);
  expect([jobsIn(text), warningsIn(text)]).toEqual(["a=2", ""]);
});

test.each([[[{ name: "x", size: 4 }]], [{ x: { size: 4 } }]])(
  "records inside a job get a warning: %j",
  (parts) => {
    const text = json(
      [
        { name: "a", size: 2 },
        { name: "b", size: 4, parts },
      ],
      null,
      1,
    );
    expect(jobsIn(text)).toBe("a=2 | b=4");
    expect(warningsIn(text)).toMatch(/line 6: left out the records under "parts"/);
  },
);

test("records further down are the jobs when the option says so", () => {
  const racks = [
    {
      rack: 1,
      files: [
        { path: "a", bytes: 9 },
        { path: "d", files: [{ path: "b", bytes: 5 }] },
      ],
    },
    { rack: 2, files: [] },
    { rack: 3, files: [{ path: "c", bytes: 4 }] },
  ];
  expect(refusalOf(json({ racks }))).toMatch(
    /AMBIGUOUS_INPUT.*under "files".*--size-column "bytes"/,
  );
  expect(jobsIn(json({ racks }), { sizeColumn: "bytes" })).toBe("a=9 | b=5 | c=4");
  expect(jobsIn(json({ racks }), { sizeColumn: "rack" })).toBe("1=1 | 2=2 | 3=3");
  racks[2].files.push({ path: "e" });
  expect(refusalOf(json({ racks }), { sizeColumn: "bytes" })).toMatch(/job "e" has no size/);
});

test("a column that a rule reads may hold true, false or a list", () => {
  const text = json([
    { id: "a", size: 1, pinned: true, on: ["x", "y"] },
    { id: "b", size: 1 },
  ]);
  const [table] = readJobs(text, { keepTables: true, reservedColumns: ["pinned", "on"] }).tables;
  expect([table.cells(2), table.cells(3)]).toEqual([
    ["true", ""],
    ["x;y", ""],
  ]);
});
