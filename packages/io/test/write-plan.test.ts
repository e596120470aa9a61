import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { planChunks, readJobs, readPlan, writePlan } from "../src/index.js";
import {
  formatNumber,
  formatPercent,
  rowsToCsv,
  rowsToTable,
  shorten,
  textWidth,
} from "../src/internal.js";
import { failureOf } from "./reading.js";

const awkward = fc.constantFrom(
  ...`'"=+-@,; \t\r\n\\#|\0\x1b\x9b\u202e\ufeff\u00a0\ud800a1`,
  "total",
  "id",
  "size",
  "```",
);
const texts = fc.oneof(fc.string({ unit: awkward, maxLength: 4 }), fc.string({ unit: "binary" }));
const sizes = fc.oneof(
  fc.double({ min: 0, max: 1e300, noNaN: true }),
  fc.constantFrom(0, 1, 1.234),
);
const plans = fc
  .tuple(
    fc.uniqueArray(fc.tuple(texts, sizes, fc.nat(), fc.option(texts)), { selector: ([id]) => id }),
    fc.uniqueArray(texts, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
  )
  .map(([jobs, machineNames, classed]) => ({
    machineNames,
    plan: {
      machines: machineNames.length,
      ids: jobs.map((job) => job[0]),
      sizes: jobs.map((job) => job[1]),
      assignment: jobs.map((job) => job[2] % machineNames.length),
      ...(classed && { classes: jobs.map((job) => job[3]) }),
    },
  }));

function placed({ plan, machineNames }) {
  const facts = (job) => [
    plan.sizes[job],
    machineNames[plan.assignment[job]],
    plan.classes?.[job] ?? null,
  ];
  return new Map(plan.ids.map((id, job) => [id, facts(job)]));
}

function spread(jobs, machines, fields = {}) {
  const each = (value) => Array.from({ length: jobs }, (_, job) => value(job));
  const plan = { machines, ids: each((job) => `job${job}`), sizes: each((job) => 1 + (job % 7)) };
  return { plan: { ...plan, assignment: each((job) => job % machines), ...fields } };
}

test.each(["json", "csv"])("a plan survives %s, for any ids", (format) => {
  fc.assert(
    fc.property(plans, (named) => {
      const bytes = Buffer.from(writePlan(named, format));
      const read = readPlan(bytes);
      expect(placed(read)).toEqual(placed(named));
      expect(read.warnings).toEqual([]);
      const jobs = readJobs(bytes).jobs.map(({ id, size }) => [id, size]);
      expect(new Map(jobs)).toEqual(
        new Map(named.plan.ids.map((id, i) => [id, named.plan.sizes[i]])),
      );
    }),
    { numRuns: 500 },
  );
});

test("no id reaches a terminal as a control code, or a spreadsheet as a formula", () => {
  fc.assert(
    fc.property(plans, (named) => {
      const moves = named.plan.ids.map((id) => ({ id, from: id, to: id }));
      for (const format of ["table", "json", "csv"]) {
        expect(writePlan({ ...named, moves }, format)).not.toMatch(/(?![\n\t])[\p{Cc}\u202e]/u);
      }
      const { data } = Papa.parse(writePlan(named, "csv"), { delimiter: "," });
      expect(data.flat().filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
    }),
  );
});

test("JSON keeps the figures, speeds, class cap and moves", () => {
  const reason = { kind: "crowding", among: 3, machines: 1, jobs: 2 };
  const figures = { cap: "even", loads: [2, 2], makespan: 2, lowerBound: 1.5, optimal: false };
  const extras = { ...figures, lowerBoundReason: reason, speeds: [2, 1], classCap: 2 };
  const moves = [{ id: "job1", from: "gone", to: "2" }];
  const read = readPlan(writePlan({ ...spread(3, 2, extras), moves }, "json"));
  expect(read).toMatchObject({ plan: extras, moves, machineNames: ["1", "2"] });
});

test.each(["json", "csv"])("a large plan comes as %s in small pieces", (format) => {
  const chunks = [...planChunks(spread(30_000, 2), format)];
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(70_000);
  expect(readPlan(chunks.join("")).plan.ids).toHaveLength(30_000);
});

test("misuse is refused before anything is written", () => {
  expect(failureOf(() => planChunks(spread(2, 2), "xml"))).toMatch(/INVALID_OPTION/);
  expect(failureOf(() => planChunks(spread(2, 2).plan, "csv"))).toMatch(/\{ plan \}/);
  expect(failureOf(() => planChunks({ ...spread(2, 2), machineNames: ["a", "a"] }, "csv"))).toMatch(
    /2 different names/,
  );
  expect(failureOf(() => planChunks(spread(1, 2, { assignment: [2] }), "csv"))).toMatch(
    /machine 2/,
  );
});

describe("the table", () => {
  const bound = { lowerBound: 4, lowerBoundReason: { kind: "largest", id: "job3" } };

  test("shows machines, moves, figures and sources", () => {
    const named = {
      ...spread(4, 3, { ...bound, cap: 2, optimal: false }),
      machineNames: ["東京", "b", "c"],
      moves: [{ id: "job1", from: "c", to: "b" }],
    };
    const { sources } = readJobs("test,time\na,1s", { name: "t.csv" });
    expect(
      writePlan(named, "table", { width: 60, makespanBefore: 7, sources }).split("\n"),
    ).toEqual([
      "machine  jobs  load",
      "東京        2     5  ████████████  job0, job3",
      "b           1     2  ████▊         job1",
      "c           1     3  ███████▎      job2",
      "",
      "1 move, of total size 2",
      "job   size  from  to",
      "job1     2  c     b",
      "",
      "jobs         4 on 3 machines, at most 2 each",
      "makespan     5 (before: 7)",
      'lower bound  4 (job "job3" alone takes that much)',
      "gap          25%",
      'read         t.csv (CSV): 1 job, ids from "test", sizes from',
      '             "time" in seconds',
      "",
    ]);
  });

  test('says "optimal" only when it is proved, and has colour only on request', () => {
    expect(writePlan(spread(4, 4, { ...bound, optimal: true }), "table")).toContain("0% (optimal)");
    expect(writePlan(spread(4, 4, bound), "table")).not.toContain("optimal");
    expect(writePlan(spread(4, 4), "table", { colour: true })).toContain("\x1b[");
    expect(writePlan(spread(0, 2, { lowerBound: 0 }), "table")).not.toContain("NaN");
  });

  test.each([4, 1000])("fits a screen with 100,000 jobs on %i machines", (machines) => {
    const lines = writePlan(spread(100_000, machines), "table", { width: 80 }).split("\n");
    expect(lines.length).toBeLessThan(30);
    expect(Math.max(...lines.map(textWidth))).toBeLessThanOrEqual(80);
  });
});

test("numbers, widths and rows", () => {
  const numbers = [0, 0.1 + 0.2, 1234567.8, 12.3456789, 1e-7, 1e21].map((n) => formatNumber(n));
  expect(numbers).toEqual(["0", "0.3", "1,234,568", "12.3457", "1e-7", "1e+21"]);
  expect([0, 1e-9, 0.0123].map(formatPercent)).toEqual(["0%", "<0.01%", "1.23%"]);
  expect(["e\u0301", "木a", "👩‍👩‍👧", "한"].map(textWidth)).toEqual([1, 3, 2, 2]);
  expect(shorten("spec/models/user_spec.rb", 15)).toBe("spec…er_spec.rb");
  const rows = [
    ["=a", 1.5],
    ["木", 10],
  ];
  expect(rowsToTable(["x", "y"], rows)).toBe("x      y\n=a   1.5\n木  10.0\n");
  expect(rowsToCsv(["x", "y"], rows)).toBe("x,y\n'=a,1.5\n木,10\n");
});
