import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { limits } from "../src/index.js";
import { createLineDecoder, parseEvent, startsWithEvent } from "../src/internal.js";
import { failureOf } from "./reading.js";

describe("parseEvent", () => {
  test.each([
    ['{"id":"a","size":3,"note":1}', { id: "a", size: 3 }],
    ['{"id":7,"size":"2.5","class":"x"}', { id: "7", size: 2.5, class: "x" }],
    ['{"remove":7}', { remove: "7" }],
    ['{"addMachine":"d"}', { addMachine: "d" }],
    ['{"removeMachine":2,"why":"fire"}', { removeMachine: "2" }],
    ["  ", null],
    ["# Monday", null],
  ])("reads %s", (text, event) => expect(parseEvent(text, 1)).toStrictEqual(event));

  test("takes other keys on request", () => {
    const options = { idColumn: "url", sizeColumn: "ms" };
    expect(parseEvent('{"url":"a","ms":3}', 1, options)).toEqual({ id: "a", size: 3 });
  });

  test.each([
    ['{"id":"a"}', /job "a" has no size/],
    ['{"id":"a","size":-1}', /size -1/],
    ['{"id":"a","size":""}', /size ""/],
    ['{"id":null,"size":1}', /the id is null/],
    ['{"id":"a","size":1,"size":2}', /key "size"/],
    ['{"id":"a","size":1,"remove":"b"}', /both/],
    ['{"size":1}', /neither/],
    ['{"addMachine":"a","removeMachine":"b"}', /both/],
    ['{"addMachine":true}', /the machine's name is true/],
    ['{"addMachine":" "}', /name is empty/],
    ['{"remove":"a"}{"remove":"b"}', /the end of the line/],
    ["[1]", /no event/],
    ["a,1", /not valid JSON/],
  ])("refuses %s, and names the line", (text, message) => {
    const failure = failureOf(() => parseEvent(text, 9, { name: "feed" }));
    expect(failure).toMatch(message);
    expect(failure).toContain("feed, line 9:");
  });
});

test.each([
  ['{"id":"a","size":3}\n', true],
  ['\ufeff\n{"remove":"a"}\r', true],
  ['{"id":"a"}\n', true],
  ['{"addMachine":"d"}\n', true],
  ['{"removeMachine":2}\n', true],
  ['{"id":"a","size":}\n', true],
  ['{"id":"a","size":3', undefined],
  ["", undefined],
  ['// made by hand\n```json\n{"remove":"a"}\n', true],
  ["# id,size\n/", undefined],
  ["# id,size\n/a,1\n", false],
  ["id,si", false],
  ['{"a":3,"remove":2}\n', false],
  ['{"id":"a","size":"3s"}\n', false],
  ['{"id":"a","weight":3}\n', false],
  ['{\n"id":"a"', false],
])("startsWithEvent(%j) is %s", (text, answer) => {
  expect(startsWithEvent(Buffer.from(text))).toBe(answer);
});

describe("the line decoder", () => {
  test("gives the same lines however the bytes are cut", () => {
    const lines = fc.array(fc.string({ unit: fc.constantFrom(..."a{é木\u0a0d😀 ") }));
    const ends = fc.constantFrom("\n", "\r\n", "\r");
    const encodings = fc.constantFrom("utf8", "utf16le", "utf16be");
    fc.assert(
      fc.property(
        lines,
        ends,
        encodings,
        fc.integer({ min: 1, max: 9 }),
        (all, end, encoding, step) => {
          const text = `\ufeff${[...all, "last"].join(end)}`;
          const bytes =
            encoding === "utf16be"
              ? Buffer.from(text, "utf16le").swap16()
              : Buffer.from(text, encoding);
          const decoder = createLineDecoder();
          const found = [];
          for (let at = 0; at < bytes.length; at += step)
            found.push(...decoder.push(bytes.subarray(at, at + step)));
          expect([...found, ...decoder.end()]).toEqual([...all, "last"]);
        },
      ),
    );
  });

  test("gives a line at once, also in Windows-1252", () => {
    expect([...createLineDecoder().push(Buffer.from("caf\xe9\rrest", "latin1"))]).toEqual(["café"]);
  });

  test("refuses an endless line after giving those before it", () => {
    const found = [];
    const failure = failureOf(() => {
      const bytes = Buffer.from(`a\n${"b".repeat(limits.lineLength + 1)}`);
      for (const line of createLineDecoder().push(bytes)) found.push(line);
    });
    expect(found).toEqual(["a"]);
    expect(failure).toMatch(/LIMIT_EXCEEDED input, line 2/);
  });
});
