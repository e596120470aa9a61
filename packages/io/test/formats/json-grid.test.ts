import fc from "fast-check";
import { expect, test } from "vitest";
import { Context } from "../../src/context.js";
import { parseJsonLine } from "../../src/text/parse-json.js";
import { failureOf, jobsIn, refusalOf } from "../reading.js";

test.each([
  ['{"oak": 3, "elm": "2"}'],
  ['[["oak", 3], ["elm", 2]]'],
  ['[[3, "oak"], [2, "elm"]]'],
  ['[["name", "size"], ["oak", 3], ["elm", 2]]'],
  ['[{"Name": "oak", "cost": 3, "tags": []}, {"cost": "2", "Name": "elm", "age": 9}]'],
  ['{"id": "oak", "size": 3}\n\n{"id": "elm", "size": 2}\n'],
  ['{\n "id": "oak",\n "size": 3\n}\n{\n "id": "elm",\n "size": 2\n}'],
  ['["oak", 3]\n["elm", 2]'],
  ['{"name": "wood", "version": 2, "jobs": [{"id": "oak", "size": 3}, {"id": "elm", "size": 2}]}'],
  ['{"data": {"trees": {"oak": 3, "elm": 2}}}'],
  ['{"oak": {"size": 3}, "elm": {"size": 2}}'],
  ['{"id": ["oak", "elm"], "size": [3, 2]}'],
  ['{"id": {"0": "oak", "1": "elm"}, "size": {"0": 3, "1": 2}}'],
  ['// exported today\n{"oak": "3s", "elm": "2000 ms"}'],
])("reads %s", (text) => expect(jobsIn(text)).toBe("oak=3 | elm=2"));

test.each([
  ["[3, 2.5]", "1=3 | 2=2.5"],
  ["[]", ""],
  ["{}", ""],
  ['{"id": 7, "size": 3}', "7=3"],
  ['{"name": 1, "size": 3}', "name=1 | size=3"],
  ['{"10": 1, "2": 2, " a ": 3}', "10=1 | 2=2 |  a =3"],
  ['{"__proto__": 1, "constructor": 2}', "__proto__=1 | constructor=2"],
  ['[["10", 5], ["20", 6]]', "10=5 | 20=6"],
])("reads %s in file order", (text, jobs) => expect(jobsIn(text)).toBe(jobs));

test.each([
  ['{"a": 1,\n"b": 2,\n"\\u0061": 3}', /DUPLICATE_ID input, line 3: .*"a".*line 1/],
  ['[\n{"id": "a", "size": 1},\n{"id": "b"}]', /line 3: job "b" has no size/],
  ['[\n{"id": "a", "size": 1},\n{"size": 1}]', /INVALID_ID input, line 3/],
  ['{"a": 1,\n"b": NaN}', /line 2: this is not valid JSON/],
  ['{"a": 1,\n"b": 2', /line 2: .*the text ends/],
  ["{'a': 1}", /double quotes/],
  ['{"a": 1, "b": [2]}', /"b" is a list, not a size/],
  ['{"a": 1, "b": null}', /job "b" has no size/],
  ['[1, {"id": "a", "size": 1}]', /item 2 is an object/],
  ['[{"id": 12345678901234567890, "size": 1}]', /lost digits/],
  ['{"id": "a", "size": 1}\n{"remove": "a"}', /line 2: this removes a job/],
  ['{"format": "evenkeel-state", "version": 1}', /"evenkeel-state"/],
])("refuses %j", (text, message) => expect(refusalOf(text)).toMatch(message));

test("the scan accepts what JSON.parse accepts, and nothing else", () => {
  const noise = fc.constantFrom(...'{}[],:"\\ \t0-.eu', "", "\x01");
  fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), fc.nat(), noise, (json, at, character) => {
      const cut = at % json.length;
      const text = json.slice(0, cut) + character + json.slice(cut + 1);
      const failure = failureOf(() => parseJsonLine(text, 1, new Context({})));
      if (failure.startsWith("INVALID_INPUT")) expect(() => JSON.parse(text)).toThrow();
    }),
    { numRuns: 1000 },
  );
});
