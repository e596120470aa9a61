import { expect, test } from "vitest";
import { readReport } from "../../src/read-report.js";
import { recorded, refusal, times } from "./recorded.js";

test("Jest: a file takes the time from its start to its end", () => {
  expect(times(recorded("jest.json"))).toEqual({
    "/home/ci/shop/jest/cart/cart.test.js": 0.688,
    "/home/ci/shop/jest/failing.test.js": 0.322,
    "/home/ci/shop/jest/shared.test.js": 0.703,
    "/home/ci/shop/jest/broken.test.js": 0,
    "/home/ci/shop/jest/skipped.test.js": 0,
  });
});

test("Vitest: concurrent cases count once", () => {
  expect(times(recorded("vitest.json"))).toEqual({
    "/home/ci/shop/unit/cart/cart.test.mjs": 0.304,
    "/home/ci/shop/unit/concurrent.test.mjs": 0.205,
    "/home/ci/shop/unit/failing.test.mjs": 0.132,
    "/home/ci/shop/unit/shared.test.mjs": 0.308,
    "/home/ci/shop/unit/broken.test.mjs": 0,
    "/home/ci/shop/unit/skipped.test.mjs": 0,
  });
});

test("Playwright: paths start beside the config, and a test defined elsewhere is its file's", () => {
  expect(readReport(recorded("playwright.json")).report.base).toBe("/home/ci/shop");
  expect(times(recorded("playwright.json"))).toEqual({
    "e2e/cart/cart.spec.js": 0.311,
    "e2e/failing.spec.js": 0.26,
    "e2e/generated.spec.js": 0.123,
    "e2e/shared.spec.js": 0.312,
    "e2e/skipped.spec.js": 0,
  });
});

test("Playwright's two reports of one run name the same cases, so they do not add up", () => {
  const [json, xml] = ["playwright.json", "playwright.xml"].map((name) =>
    readReport(recorded(name)).report.tests.flatMap(({ cases }) => cases),
  );
  expect(json).toHaveLength(6);
  expect(json).toEqual(xml);
});

test.each([
  [{ testResults: [3] }, '"testResults" should be a list of objects'],
  [{ testResults: [{}] }, '"name" should be a path'],
  [{ testResults: [{ name: "a", endTime: "late" }] }, '"endTime" should be a number'],
  [{ config: {}, suites: [{ file: "a", specs: 1 }] }, '"specs" should be a list'],
])("the damaged report %j is refused", (report, words) => {
  expect(() => readReport(JSON.stringify(report))).toThrow(refusal("INVALID_INPUT", words));
});
