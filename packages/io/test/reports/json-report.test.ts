import { expect, test } from "vitest";
import { readReport } from "../../src/read-report.js";
import { caseNames, recorded, refusal, stops, times } from "./recorded.js";

test("Jest: a file takes the time from its start to its end", () => {
  expect(times(recorded("jest.json"))).toEqual({
    "/home/ci/shop/jest/cart/cart.test.js": 0.688,
    "/home/ci/shop/jest/failing.test.js": 0.322,
    "/home/ci/shop/jest/shared.test.js": 0.703,
    "/home/ci/shop/jest/broken.test.js": 0,
    "/home/ci/shop/jest/skipped.test.js": "skipped",
  });
});

test("Vitest: concurrent cases count once", () => {
  expect(times(recorded("vitest.json"))).toEqual({
    "/home/ci/shop/unit/cart/cart.test.mjs": 0.304,
    "/home/ci/shop/unit/concurrent.test.mjs": 0.205,
    "/home/ci/shop/unit/failing.test.mjs": 0.132,
    "/home/ci/shop/unit/shared.test.mjs": 0.308,
    "/home/ci/shop/unit/broken.test.mjs": 0,
    "/home/ci/shop/unit/skipped.test.mjs": "skipped",
  });
});

test("Playwright: paths start beside the config, and a test defined elsewhere is its file's", () => {
  expect(readReport(recorded("playwright.json")).report.base).toBe("/home/ci/shop");
  expect(times(recorded("playwright.json"))).toEqual({
    "e2e/cart/cart.spec.js": 0.311,
    "e2e/failing.spec.js": 0.26,
    "e2e/generated.spec.js": 0.123,
    "e2e/shared.spec.js": 0.312,
    "e2e/skipped.spec.js": "skipped",
  });
});

test("Playwright's two reports of one run name the same cases, so they do not add up", () => {
  const [json, xml] = ["playwright.json", "playwright.xml"].map((name) =>
    readReport(recorded(name)).report.tests.flatMap(({ cases }) => [...(cases?.keys() ?? [])]),
  );
  expect(json).toHaveLength(6);
  expect(json).toEqual(xml);
});

test.each([
  [{ testResults: [3] }, '"testResults" should be a list of objects'],
  [{ results: { tool: {}, tests: [{ name: "a", status: "ok" }] } }, '"status" should be one of'],
  [{ stats: {}, tests: [{ fullTitle: "a" }, {}] }, '"fullTitle" should be a name'],
  [{ testResults: [{}] }, '"name" should be a path'],
  [{ testResults: [{ name: "a", endTime: "late" }] }, '"endTime" should be a number'],
  [{ config: {}, suites: [{ file: "a", specs: 1 }] }, '"specs" should be a list'],
])("the damaged report %j is refused", (report, words) => {
  expect(() => readReport(JSON.stringify(report))).toThrow(refusal("INVALID_INPUT", words));
});

test("only Vitest's JSON earns the warning that it leaves out hooks", () => {
  expect(readReport(recorded("vitest.json")).warnings).toEqual([expect.stringContaining("junit")]);
  expect(readReport(recorded("jest.json")).warnings).toEqual([]);
});

test("Playwright: a long hook shows in the gap to the worker's next test, or to the end", () => {
  const at = (second) => `2030-01-05T23:59:${second}.000Z`;
  const file = (name, second) => {
    const results = [{ status: "passed", duration: 100, workerIndex: 0, startTime: at(second) }];
    return { file: name, specs: [{ title: "x", tests: [{ results }] }] };
  };
  const report = (config) =>
    JSON.stringify({
      config,
      suites: [file("a", 50), file("b", 54), file("c", 55)],
      stats: { startTime: at(49), duration: 13_000 },
    });
  expect(times(report({}))).toEqual({ a: 4, b: 0.1, c: 7 });
  expect(times(report({ globalTeardown: "down.js" }))).toEqual({ a: 4, b: 0.1, c: 0.1 });
});

test("Playwright: a test that was meant to run and did not marks its file as stopped", () => {
  const spec = (status) => ({
    title: status,
    tests: [{ expectedStatus: "passed", results: [{ status, duration: 5 }] }],
  });
  const suites = [{ file: "a", specs: [spec("failed"), spec("skipped")] }];
  expect(stops(JSON.stringify({ config: {}, suites }))).toEqual({ a: "surely" });
});

test.each([
  ["mocha.json", 0.301],
  ["ctrf.json", 0.302],
])("%s is in milliseconds, by file", (name, cart) => {
  expect(times(recorded(name))).toEqual({
    "/home/ci/shop/test/cart.test.js": cart,
    "/home/ci/shop/test/failing.test.js": 0.151,
    "/home/ci/shop/test/skipped.test.js": "skipped",
  });
});

test("Mocha: a hook that failed stops its file", () => {
  const tests = [{ fullTitle: "x", file: "a", duration: 5, err: {} }];
  const failures = [{ title: '"before each" hook for "y"', file: "a" }];
  expect(stops(JSON.stringify({ stats: {}, tests, failures }))).toEqual({ a: "surely" });
});

test("CTRF: without a path a test goes by its pytest id, its suite or its name", () => {
  const tests = [
    { name: "t/a.py::A::x", suite: ["a.py", "A"] },
    { name: "y", suite: ["Cart", "Totals"] },
    { name: "z", suite: "Cart > Items" },
    { name: "alone" },
  ].map((fields) => ({ ...fields, status: "passed", duration: 1500 }));
  const text = JSON.stringify({ results: { tool: { name: "any" }, tests } });
  expect(times(text)).toEqual({ "t/a.py": 1.5, Cart: 3, alone: 1.5 });
  expect(caseNames(text)["t/a.py"]).toEqual(["A::x"]);
});

test("RSpec: a shared example is of the file that ran it", () => {
  expect(times(recorded("rspec.json"))).toEqual({
    "spec/cart_spec.rb": 0.302,
    "spec/failing_spec.rb": 0.15,
    "spec/skipped_spec.rb": "skipped",
  });
  expect(caseNames(recorded("rspec.json"))["spec/cart_spec.rb"]).toEqual(["[1:1]", "[1:2:1]"]);
});

test("cypress-split is in milliseconds, but stays a table for whoever names its columns", () => {
  const text = JSON.stringify({ durations: [{ spec: "e2e/pay.cy.ts", duration: 4250 }] });
  expect(times(text)).toEqual({ "e2e/pay.cy.ts": 4.25 });
  expect(times(text, { sizeColumn: "duration" })).toEqual({ "e2e/pay.cy.ts": 4250 });
});

test("Go: a package has its own time, or from the cache the sum of its tests", () => {
  expect(times(recorded("go.jsonl"))).toEqual({
    "example.com/shop/broken": 0,
    "example.com/shop/cart": 0.31,
    "example.com/shop/login": 0.155,
    "example.com/shop/nodocs": "skipped",
  });
  expect(
    times(recorded("go-cached.jsonl").toString().replace('"Elapsed":0}', '"Elapsed":0.002}')),
  ).toEqual({ "example.com/shop/cart": 0.3 });
});

test("Go: a package without its last event was stopped", () => {
  const events = recorded("go.jsonl").toString().trimEnd().split("\n");
  expect(stops(events.join("\n"))["example.com/shop/cart"]).toBe("no");
  expect(times(`[${events.join()}]`)).toEqual(times(events.join("\n")));
  expect(stops(events.slice(0, -1).join("\n"))["example.com/shop/cart"]).toBe("surely");
});
