import { expect, test } from "vitest";
import { readReport } from "../../src/read-report.js";
import { recorded, refusal, times } from "./recorded.js";

test("Vitest: concurrent cases count once, two projects add up, and what did not run is unknown", () => {
  expect(times(recorded("vitest.xml"))).toEqual({
    "unit/cart/cart.test.mjs": 0.309,
    "unit/concurrent.test.mjs": 0.208,
    "unit/failing.test.mjs": 0.135,
    "unit/shared.test.mjs": 0.314,
    "unit/broken.test.mjs": 0,
    "unit/skipped.test.mjs": 0,
  });
});

test("jest-junit with file attributes: a skipped file is unknown although its suite has a time", () => {
  expect(times(recorded("jest-junit-file.xml"))).toEqual({
    "jest/cart/cart.test.js": 0.48,
    "jest/failing.test.js": 0.401,
    "jest/shared.test.js": 0.67,
    "jest/broken.test.js": 0,
    "jest/skipped.test.js": 0,
  });
});

test("only jest-junit's default, which names no file, earns a warning with the option", () => {
  const warnings = (name) => readReport(recorded(name)).warnings;
  expect(warnings("jest-junit.xml")).toEqual([expect.stringContaining("addFileAttribute")]);
  const others = ["jest-junit-file.xml", "pytest.xml", "vitest.xml", "surefire-LoginTest.xml"];
  expect(others.flatMap(warnings)).toEqual([]);
});

test("Playwright: paths start from testDir", () => {
  expect(times(recorded("playwright.xml"))).toEqual({
    "cart/cart.spec.js": 0.311,
    "failing.spec.js": 0.26,
    "generated.spec.js": 0.123,
    "shared.spec.js": 0.312,
    "skipped.spec.js": 0,
  });
});

test("pytest: modules and classes by default, and files with xunit1", () => {
  expect(times(recorded("pytest.xml"))).toEqual({
    "tests.cart.test_cart": 0.203,
    "tests.cart.test_cart.TestTotals": 0.102,
    "tests.test_login": 0.151,
    "tests.test_broken": 0,
    "tests.test_skipped": 0,
  });
  expect(times(recorded("pytest-xunit1.xml"))).toEqual({
    "tests/cart/test_cart.py": 0.306,
    "tests/test_login.py": 0.151,
    "tests/test_broken.py": 0,
    "tests/test_skipped.py": 0,
  });
});

test.each([
  ["LoginTest", { "shop.LoginTest": 0.324 }],
  ["SkippedTest", { "shop.SkippedTest": 0 }],
  // Surefire files all the cases of CartTest under its nested class.
  ["CartTest-Totals", { "shop.CartTest": 0.311 }],
  ["CartTest", {}],
])("Surefire: %s", (name, expected) => {
  expect(times(recorded(`surefire-${name}.xml`))).toEqual(expected);
});

const suites = (...all) =>
  `<testsuites>${all.map((time, i) => `<testsuite name="t${i}" time="${time}"/>`).join("")}</testsuites>`;

test.each([
  [
    ["2,120.532", "1,234", "0.5"],
    [2120.532, 1234, 0.5],
  ],
  [
    ["2.120,532", "1,234", "0,5"],
    [2120.532, 1.234, 0.5],
  ],
  [
    ["2\u00a0120,5", "7"],
    [2120.5, 7],
  ],
  [
    ["1.5E2", "", "NaN", "-0.2"],
    [150, 0, 0, 0],
  ],
])("the times %j are %j", (written, seconds) => {
  expect(Object.values(times(suites(...written)))).toEqual(seconds);
});

test("the decimal option settles 1,234", () => {
  expect(times(suites("1,234"), { decimal: "comma" })).toEqual({ t0: 1.234 });
});

test("nested suites count once, and a suite of several files counts case by case", () => {
  const xml = `<testsuites><testsuite name="all" time="99">
    <testsuite name="A" file="a.php" time="5">
      <testsuite name="A::sums" time="3"><testcase name="x" time="1"/></testsuite>
    </testsuite>
    <testcase name="y" file="b.php" time="2"/><testcase name="z" file="c.php" time="4"/>
  </testsuite></testsuites>`;
  expect(times(xml)).toEqual({ "a.php": 5, "b.php": 2, "c.php": 4 });
});

test.each([
  [suites("soon"), "INVALID_SIZE", 'line 1: the time "soon"'],
  [suites("1e999"), "INVALID_SIZE", "1e999"],
  [recorded("vitest.xml").subarray(0, 900), "INVALID_INPUT", "not valid XML"],
  ["<project><testsuite/></project>", "INVALID_INPUT", "no JUnit report"],
  [
    '<!DOCTYPE t [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><testsuite name="&b;"/>',
    "INVALID_INPUT",
    "entities",
  ],
  [
    '<!DOCTYPE t [<!ENTITY a SYSTEM "absent.txt">]><testsuite>&a;</testsuite>',
    "INVALID_INPUT",
    "entities",
  ],
  ["<testsuite>".repeat(10_000), "LIMIT_EXCEEDED", "nesting"],
])("bad XML %# is refused", (xml, code, words) => {
  expect(() => readReport(xml)).toThrow(refusal(code, words));
});
