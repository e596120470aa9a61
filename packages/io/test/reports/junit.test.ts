import { expect, test } from "vitest";
import { readReport } from "../../src/read-report.js";
import { caseNames, recorded, refusal, stops, times } from "./recorded.js";

test("Vitest: concurrent cases count once, two projects add up, and what did not load is unknown", () => {
  expect(times(recorded("vitest.xml"))).toEqual({
    "unit/cart/cart.test.mjs": 0.309,
    "unit/concurrent.test.mjs": 0.208,
    "unit/failing.test.mjs": 0.135,
    "unit/shared.test.mjs": 0.314,
    "unit/broken.test.mjs": 0,
    "unit/skipped.test.mjs": "skipped",
  });
});

test("jest-junit with file attributes: a skipped file is skipped although its suite has a time", () => {
  expect(times(recorded("jest-junit-file.xml"))).toEqual({
    "jest/cart/cart.test.js": 0.48,
    "jest/failing.test.js": 0.401,
    "jest/shared.test.js": 0.67,
    "jest/broken.test.js": 0,
    "jest/skipped.test.js": "skipped",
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
    "skipped.spec.js": "skipped",
  });
});

test("pytest: modules and classes by default, and files with xunit1", () => {
  expect(times(recorded("pytest.xml"))).toEqual({
    "tests.cart.test_cart": 0.203,
    "tests.cart.test_cart.TestTotals": 0.102,
    "tests.test_login": 0.151,
    "tests.test_broken": 0,
    "tests.test_skipped": "skipped",
  });
  expect(times(recorded("pytest-xunit1.xml"))).toEqual({
    "tests/cart/test_cart.py": 0.306,
    "tests/test_login.py": 0.151,
    "tests/test_broken.py": 0,
    "tests/test_skipped.py": "skipped",
  });
});

test.each([
  ["LoginTest", { "shop.LoginTest": 0.324 }],
  ["SkippedTest", { "shop.SkippedTest": "skipped" }],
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

test("pytest: an inherited test is of the module that ran it, and cases are named as ids are", () => {
  const xml = recorded("pytest-inherited.xml");
  expect(times(xml)).toEqual({ "tests/test_Disk.py": 0.155, "tests/v1.2/test_api.py": 0.201 });
  expect(caseNames(xml)["tests/test_Disk.py"]).toEqual([
    "TestDisk::test_put",
    "TestDisk::test_own[a/b.c]",
  ]);
});

test("pytest: the module of an inherited test may have a capital, and its folder a dot", () => {
  const xml = `<testsuite name="pytest">
    <testcase classname="t.v1.2.test_a.TestA" name="x" file="lib/base.py" time="1"/>
    <testcase classname="t.v1.2.test_a" name="y" file="t/v1.2/test_a.py" time="2"/>
    <testcase classname="t.v3.1.Pay_test.TestPay.TestCard" name="x" file="t/v3.1/base.py" time="4"/>
  </testsuite>`;
  expect(times(xml)).toEqual({ "t/v1.2/test_a.py": 3, "t/v3.1/Pay_test.py": 4 });
});

test("PHPUnit and Playwright: a case written in another file is of the one that ran it", () => {
  const php = `<testsuite name="DiskTest" file="DiskTest.php">
    <testcase name="x" file="Base.php" time="2"/></testsuite>`;
  expect(times(php)).toEqual({ "DiskTest.php": 2 });
  const playwright = `<testsuites id=""><testsuite name="a.spec.ts">
    <testcase classname="a.spec.ts" name="x" file="shared.ts" time="2"/></testsuite></testsuites>`;
  expect(times(playwright)).toEqual({ "a.spec.ts": 2 });
});

test("Cypress: suites belong to the file of the root suite before them", () => {
  const suite = (name, time) =>
    `<testsuite name="${name}" time="${time}"><testcase classname="x" name="${name}"/></testsuite>`;
  const root = (file) => `<testsuite name="Root Suite" tests="0" file="${file}"/>`;
  const all = [root("a.cy.js"), suite("A", 1), suite("B", 2), root("b.cy.js"), suite("A", 4)];
  expect(times(`<testsuites>${all.join("")}</testsuites>`)).toEqual({ "a.cy.js": 3, "b.cy.js": 4 });
});

test("Mocha: the suites of a file add up", () => {
  expect(times(recorded("mocha-junit.xml"))).toEqual({
    "/home/ci/shop/test/cart.test.js": 0.301,
    "/home/ci/shop/test/failing.test.js": 0.151,
    "/home/ci/shop/test/skipped.test.js": 0,
  });
});

test("CTest: each case is a test, whatever its name holds", () => {
  expect(times(recorded("ctest.xml"))).toEqual({
    "Cart.Adds": 0.204,
    "Sizes/Cart.Sums/0": 0.105,
    "prices round up": 0.155,
    later: "skipped",
    refuses: 0.056,
  });
});

test("node --test: files where it names them, and else its outermost suites and tests", () => {
  expect(times(recorded("node-26.xml"))).toEqual({
    "/home/ci/shop/nt/cart.test.mjs": 0.356,
    "/home/ci/shop/nt/login.test.mjs": 0.153,
  });
  const old = recorded("node-20.xml");
  expect(times(old)).toEqual({ adds: 0.204, totals: 0.153, "logs in": 0.153, waits: "skipped" });
  expect(readReport(old).warnings).toEqual([expect.stringContaining("newer Node")]);
});

test("Playwright: a case that a failure kept from running is not one that was skipped", () => {
  const file = (name, ...cases) =>
    `<testsuite name="${name}">${cases
      .map((inner, i) => `<testcase classname="${name}" name="t${i}" time="1">${inner}</testcase>`)
      .join("")}</testsuite>`;
  const marked = '<properties><property name="skip"/></properties><skipped/>';
  const xml = `<testsuites id="">${[
    file("serial.ts", "<failure/>", "<skipped/>"),
    file("never.ts", "<skipped/>"),
    file("off.ts", marked),
    file("whole.ts", "<failure/>", ""),
  ].join("")}</testsuites>`;
  expect(times(xml)).toEqual({ "serial.ts": 1, "never.ts": 0, "off.ts": "skipped", "whole.ts": 2 });
  expect(stops(xml)).toMatchObject({ "serial.ts": "surely", "whole.ts": "no" });
});

test("Playwright: a run that is mostly outside its tests earns a warning", () => {
  const warnings = (time) =>
    readReport(`<testsuites id="" time="${time}"><testsuite name="a.ts">
      <testcase classname="a.ts" name="x" time="1"/></testsuite></testsuites>`).warnings;
  expect([warnings(2), warnings(9)]).toEqual([[], [expect.stringContaining("beforeAll")]]);
});
