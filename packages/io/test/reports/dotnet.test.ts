import { expect, test } from "vitest";
import { readReport } from "../../src/read-report.js";
import { caseNames, recorded, refusal, stops, times } from "./recorded.js";

test("TRX: a class takes its nested classes, and tests with a dot in their arguments", () => {
  expect(times(recorded("dotnet.trx"))).toEqual({
    "Shop.CartTests": 61.35,
    "Shop.LoginTests": 0.15,
    "Shop.LaterTests": "skipped",
  });
  const cases = caseNames(recorded("dotnet.trx"))["Shop.CartTests"];
  expect(cases).toEqual(["Adds", "Totals.Rounds", "Sums(1.5)"]);
});

const trx = (duration) => `<TestRun><Results>
  <UnitTestResult testId="1" testName="Adds" duration="00:00:09"><InnerResults>
    <UnitTestResult testId="1" testName="Adds (1)" duration="00:00:02.5"/>
    <UnitTestResult testId="1" testName="Adds (2)" duration="${duration}"/>
  </InnerResults></UnitTestResult></Results>
  <TestDefinitions><UnitTest id="1">
    <TestMethod className="Shop.Cart, Shop, Version=1.0.0.0" name="Adds"/>
  </UnitTest></TestDefinitions></TestRun>`;

test("TRX: the rows of a test count once, and a duration may have days", () => {
  expect(times(trx("1.01:00:00"))).toEqual({ "Shop.Cart": 90_002.5 });
  expect(() => readReport(trx("soon"))).toThrow(refusal("INVALID_SIZE", "line 4"));
});

test("NUnit 2: a class has the time of its fixture, with its set-up", () => {
  const expected = {
    "Shop.CartTests": 0.44,
    "Shop.LaterTests": "skipped",
    "Shop.LoginTests": 0.164,
  };
  const xml = recorded("nunit-2.xml").toString();
  expect(times(xml)).toEqual(expected);
  expect(times(xml.replaceAll('time="0.', 'time="0,'))).toEqual(expected);
});

test("NUnit 3: fixtures with arguments add up, and a cancelled case stops its class", () => {
  const fixture = (argument, outcome) => `
    <test-suite type="TestFixture" fullname="Shop.Cart(${argument})" classname="Shop.Cart" duration="3">
      <test-suite type="ParameterizedMethod" fullname="Shop.Cart(${argument}).Sums" duration="1.5">
        <test-case fullname="Shop.Cart(${argument}).Sums(0.5)" classname="Shop.Base" ${outcome} duration="1"/>
      </test-suite>
    </test-suite>`;
  const run = (outcome) => `<test-run duration="99"><test-suite type="Assembly" duration="98">
    ${fixture(1, 'result="Passed"')}${fixture(2, outcome)}</test-suite></test-run>`;
  expect(times(run('result="Passed"'))).toEqual({ "Shop.Cart": 6 });
  expect(stops(run('result="Failed" label="Cancelled"'))).toEqual({ "Shop.Cart": "surely" });
});
