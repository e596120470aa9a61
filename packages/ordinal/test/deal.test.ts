import { describe, expect, test } from "vitest";
import { deal, ordinalAlgorithms, phased } from "../src/index.js";

const refusal = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

test("deals a ranking by snake unless told otherwise", () => {
  expect(deal(new Set("abcde"), { machines: 2 })).toEqual({
    assignment: [0, 1, 1, 0, 0],
    groups: [
      ["a", "d", "e"],
      ["b", "c"],
    ],
    rate: 1.5,
    cap: null,
  });
});

test("ranks by a comparator, keeps ties in input order, and leaves the input alone", () => {
  const words = Object.freeze(["b", "long", "a", "mid"]);
  const { assignment, groups } = deal(words, {
    machines: 2,
    pattern: "cyclic",
    compare: (a, b) => b.length - a.length,
  });
  expect(assignment).toEqual([0, 0, 1, 1]);
  expect(groups).toEqual([
    ["b", "long"],
    ["a", "mid"],
  ]);
});

describe.each(ordinalAlgorithms)("$name", ({ name, create }) => {
  test("is plain data, and deals alike by name and by table", () => {
    const pattern = create({ machines: 5, cap: 4 });
    expect(JSON.parse(JSON.stringify(pattern))).toEqual(pattern);
    const items = [...Array(17).keys()];
    const byName = deal(items, { machines: 5, cap: 4, pattern: name });
    expect(byName.assignment).toEqual(pattern.machineOfRank.slice(0, 17));
    expect(deal(items, { machines: 5, pattern })).toEqual(byName);
  });

  test("gives empty groups for no items", () => {
    expect(deal([], { machines: 2, pattern: name }).groups).toEqual([[], []]);
  });

  test("deals under a cap that is too large for a table", () => {
    const shape = { machines: 1000, cap: Number.MAX_SAFE_INTEGER };
    expect(deal([..."abc"], { ...shape, pattern: name }).assignment).toEqual([0, 1, 2]);
    expect(() => create(shape)).toThrow(refusal("LIMIT_EXCEEDED", "10,000,000 ranks"));
  });

  test("has no table without a cap", () => {
    expect(() => create({ machines: 2 })).toThrow(refusal("INVALID_OPTION", "cap"));
  });
});

const own = { machines: 2, cap: 3, machineOfRank: [0, 1, 1, 1, 0, 0] };

test("a pattern of one's own has the trivial rate unless it states a better one", () => {
  const rateOf = (rate) => deal([1], { machines: 2, pattern: { ...own, rate } }).rate;
  expect([undefined, 1.5, 7].map(rateOf)).toEqual([2, 1.5, 2]);
});

test.each([
  [{ machines: 0 }, "INVALID_OPTION", "machines"],
  [{ cap: 1.5 }, "INVALID_OPTION", "1.5"],
  [{ cap: 2 }, "DOES_NOT_FIT", "use cap 3"],
  [{ pattern: phased({ machines: 2, cap: 2 }) }, "DOES_NOT_FIT", "use cap 3"],
  [{ pattern: "zigzag" }, "INVALID_OPTION", "phased, snake, cyclic"],
  [{ compare: "size" }, "INVALID_OPTION", "compare"],
  [{ compare: (a, b) => a > b }, "INVALID_OPTION", "the result of compare"],
  [{ compare: () => NaN }, "INVALID_OPTION", "NaN"],
  [{ pattern: own, machines: 3 }, "INVALID_OPTION", "machines must be 2"],
  [{ pattern: own, cap: 4 }, "INVALID_OPTION", "cap must be 3"],
  [{ pattern: { ...own, rate: 0.5 } }, "INVALID_OPTION", "0.5"],
  [{ pattern: { ...own, name: 4 } }, "INVALID_OPTION", "name"],
  [{ pattern: { ...own, machineOfRank: "011100" } }, "INVALID_OPTION", "a list"],
  [{ pattern: { ...own, machineOfRank: [0, 1] } }, "INVALID_OPTION", "which is 6"],
  [{ pattern: { ...own, machineOfRank: [1, 2, 2, 2, 1, 1] } }, "INVALID_OPTION", "from 0 to 1"],
  [{ pattern: { ...own, machineOfRank: [0, 0, 0, 0, 1, 1] } }, "INVALID_OPTION", "rank 3"],
])("refuses %j", (options, code, text) => {
  expect(() => deal([5, 4, 3, 2, 1], { machines: 2, ...options })).toThrow(refusal(code, text));
});

test("refuses items that are no list", () => {
  expect(() => deal("abc", { machines: 2 })).toThrow(refusal("INVALID_OPTION", "items"));
});
