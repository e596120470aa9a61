import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "@evenkeel/core";
import { optimum } from "../../../test/support/optimum.js";
import { planShards } from "../src/index.js";

const timings = (seconds) => new Map(Object.entries(seconds));

/** The time that each test was given. */
function sizes(tests, seconds, options = {}) {
  const { plan } = planShards(tests, {
    shards: 1,
    timings: timings(seconds),
    root: "/shop",
    ...options,
  });
  return Object.fromEntries(plan.ids.map((id, test) => [id, plan.sizes[test]]));
}

const paths = fc
  .tuple(
    fc.array(fc.constantFrom("a", "B", "ä", "z"), { maxLength: 2 }),
    fc.constantFrom(
      "x.js",
      "y.js",
      "I.js",
      "ı.js",
      "t.py",
      "t.py::one",
      "t.py::two[/..]",
      "T.java",
    ),
  )
  .map(([folders, file]) => [...folders, file].join("/"));
const keys = fc.oneof(
  paths,
  paths.map((path) => `/ci/${path}`),
  fc.constantFrom("a.t", "B.T"),
  fc.string(),
);
const cases = fc.record({
  tests: fc.uniqueArray(paths, { maxLength: 12 }),
  times: fc.uniqueArray(
    fc.tuple(
      keys,
      fc.nat(900).map((n) => n / 7),
    ),
    { selector: ([key]) => key, maxLength: 20 },
  ),
  shards: fc.integer({ min: 1, max: 4 }),
});

test("every test is on exactly one shard, whatever the timings say", () => {
  fc.assert(
    fc.property(cases, ({ tests, times, shards }) => {
      const result = planShards(tests, { shards, timings: new Map(times) });
      expect(result.shards.flat().sort()).toEqual([...tests].sort());
      expect(result.shards.filter((shard) => shard.length > 0)).toHaveLength(
        Math.min(shards, tests.length),
      );
      expect(verify(result.plan).problems).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test("the order of tests and timings, the checkout and the separator change nothing", () => {
  fc.assert(
    fc.property(cases, ({ tests, times, shards }) => {
      const here = planShards(tests, { shards, timings: new Map(times), root: "/a" });
      const onWindows = (name) => `c:\\z\\B\\${name.replace(/\/(?!\.\.)/g, "\\")}`;
      const there = planShards(tests.map(onWindows).reverse(), {
        shards,
        timings: new Map([...times].reverse()),
        root: "C:\\z\\B",
      });
      expect(there.shards).toEqual(here.shards.map((shard) => shard.map(onWindows)));
      expect(there.fingerprint).toBe(here.fingerprint);
    }),
    { numRuns: 300 },
  );
});

test("a small suite is split as well as it can be", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 10 }),
      (times) => {
        const known = new Map(times.map((time, test) => [`t${test}`, time]));
        const { seconds } = planShards(known.keys(), { shards: 3, timings: known });
        expect(Math.max(...seconds)).toBe(optimum(times, 3));
      },
    ),
  );
});

test("in a monorepo, shards agree from the root, from a package and from outside", () => {
  const known = timings({ "web/a.js": 9, "web/b.js": 1, "api/a.js": 1, "api/b.js": 5, "a.js": 2 });
  const from = (root, tests) =>
    planShards(tests, { shards: 2, timings: known, root, timingsFolder: "/shop" });
  const all = [
    from("/shop", ["web/a.js", "web/b.js"]),
    from("/shop/web", ["a.js", "./b.js"]),
    from("/shop/api", ["../web/a.js", "../web/b.js"]),
    from("/tmp", ["/shop/web/a.js", "/shop/web/b.js"]),
  ];
  for (const plan of all)
    expect(plan).toMatchObject({ seconds: [9, 1], fingerprint: all[0].fingerprint });
});

test("the fingerprint shows another test, time or count of shards", () => {
  const of = (tests, a, shards) =>
    planShards(tests, { shards, timings: timings({ a, b: 1 }) }).fingerprint;
  const all = [
    of(["a", "b"], 5, 2),
    of(["a", "c"], 5, 2),
    of(["a", "b"], 6, 2),
    of(["a", "b"], 5, 3),
  ];
  expect(new Set(all).size).toBe(4);
});

test("a new test and one timed at 0 get the median of today's tests, and a deleted one drops out", () => {
  const known = { a: 1, b: 2, c: 9, zero: 0, deleted: 100, gone: 100 };
  const tests = ["a", "b", "c", "new", "zero"];
  expect(sizes(tests, known)).toEqual({ a: 1, b: 2, c: 9, new: 2, zero: 2 });
  const result = planShards(tests, { shards: 2, timings: timings(known) });
  expect(result).toMatchObject({ timed: 3, untimed: 2, unused: 2, warnings: [] });
});

test("without timings the counts are even, and no time is claimed", () => {
  const tests = Array.from({ length: 206 }, (_, test) => `t${test}`);
  const { shards, seconds } = planShards(tests, { shards: 4 });
  expect(shards.map(({ length }) => length).sort()).toEqual([51, 51, 52, 52]);
  expect(seconds).toBeNull();
  expect(() => planShards(tests, { shards: 4, cap: 51 })).toThrow("do not fit");
});

test("when nothing matches, the warning shows both sides and the reporter options", () => {
  const { warnings } = planShards(["a.test.js"], { shards: 1, timings: timings({ Cart: 1 }) });
  expect(warnings).toEqual([
    expect.stringMatching(/"a.test.js".*"Cart".*addFileAttribute.*xunit1/),
  ]);
});

test("a test given twice runs once, and two names that may be two files both run", () => {
  const { shards } = planShards(["a/b", "./a/b", "a/b", "a\\b"], { shards: 2 });
  expect(shards).toEqual([["./a/b", "a\\b"], []]);
});

test.each([
  [
    "another root and separator",
    { "D:\\ci\\src\\a\\i.js": 1, "D:\\ci\\src\\b\\i.js": 8 },
    { "src/a/i.js": 1, "src/b/i.js": 8 },
  ],
  ["a root that is deeper", { "i.js": 1, "admin/i.js": 8 }, { "e2e/i.js": 1, "e2e/admin/i.js": 8 }],
  [
    "roots that differ on both sides",
    { "/app/a/i.js": 1, "/app/b/i.js": 8 },
    { "web/a/i.js": 1, "web/b/i.js": 8 },
  ],
  ["two agents", { "/one/i.js": 1, "/two/i.js": 3, "k.js": 8 }, { "i.js": 2, "k.js": 8 }],
  ["decomposed accents", { "e\u0301.js": 1, "k.js": 8 }, { "é.js": 1, "k.js": 8 }],
  [
    "ids, for files",
    { "t.py::A::x": 1, "t.py::y[a::b]": 2, "u.py::x": 8 },
    { "t.py": 3, "u.py": 8 },
  ],
  [
    "ids, for classes",
    { "t.py::A::x[1]": 1, "t.py::A::y": 2, "t.py::z[1]": 8 },
    { "t.py::A": 3, "t.py::z": 8 },
  ],
  ["files, for ids", { "t.py": 6, "u.py": 8 }, { "t.py::x": 3, "t.py::y": 3, "u.py::x": 8 }],
  [
    "Python modules",
    { "tests.t": 1, "tests.t.TestA": 2, "tests.a.t": 8 },
    { "tests/t.py": 3, "tests/a/t.py": 8 },
  ],
  [
    "Python modules with capitals, in folders with dots",
    { "t.Pay_test": 1, "t.Pay_test.TestCard": 2, "t.v1.2.test_a.lower": 8, "t/v3/1/test_b.py": 20 },
    { "t/Pay_test.py": 3, "t/v1.2/test_a.py": 8, "t/v3.1/test_b.py": 20 },
  ],
  [
    "Java classes",
    { "shop.ATest": 1, "shop.BTest": 8 },
    { "src/test/java/shop/ATest.java": 1, BTest: 8 },
  ],
])("timings match by %s", (_, known, expected) => {
  expect(sizes(Object.keys(expected), known)).toEqual(expected);
});

test("a namesake in another folder lends no time, and nor does a name that fits two tests", () => {
  const known = timings({ "old/i.js": 1, "/ci/old/j.js": 1, "k.js": 1, "m.js": 1 });
  const tests = ["new/i.js", "new/j.js", "a/k.js", "b/k.js", "m.js", "new/m.js"];
  expect(planShards(tests, { shards: 1, timings: known }).timed).toBe(1);
});

test("with a previous plan tests stay put, also when it has another root and order of machines", () => {
  const plan = {
    machines: 2,
    ids: ["/ci/t/a", "/ci/t/b", "/ci/t/c", "/ci/t/gone"],
    sizes: [1, 1, 1, 1],
    assignment: [0, 1, 1, 0],
  };
  const options = { shards: 2, previous: { plan, machineNames: ["2", "1"] } };
  const tests = ["t/a", "t/b", "t/c", "t/new"];
  const level = timings({ "t/a": 100, "t/b": 50, "t/c": 52, "t/new": 1 });
  expect(planShards(tests, { ...options, timings: level }).shards).toEqual([
    ["t/b", "t/c"],
    ["t/a", "t/new"],
  ]);
  const drifted = { ...options, timings: timings({ "t/a": 1, "t/b": 50, "t/c": 50, "t/new": 1 }) };
  expect(planShards(tests, drifted).seconds).toEqual([51, 51]);
  expect(planShards(tests, { ...drifted, maxMoves: 0 }).seconds).toEqual([100, 2]);
});

test("a previous plan that names few of the tests earns a warning", () => {
  const previous = planShards(["a", "x", "y"], { shards: 2 });
  const { warnings } = planShards(["a", "b", "c"], { shards: 2, previous });
  expect(warnings).toEqual([expect.stringContaining("only 1 of 3 tests")]);
});

test("the cap of a previous plan holds until null drops it", () => {
  const known = timings({ a: 6, b: 1, c: 1, d: 1 });
  const plan = (options) => planShards(known.keys(), { shards: 2, timings: known, ...options });
  const previous = plan({ cap: "even" });
  expect(plan({ previous })).toMatchObject({ seconds: [7, 2], moved: 0, plan: { cap: "even" } });
  expect(plan({ previous, cap: null })).toMatchObject({ seconds: [6, 3], moved: 1 });
});

test("a previous plan for other tests and another count of shards loses no test", () => {
  fc.assert(
    fc.property(cases, cases, (old, { tests, times, shards }) => {
      const previous = planShards(old.tests, { shards: old.shards, timings: new Map(old.times) });
      const options = { shards, timings: new Map(times), previous };
      const result = planShards(tests, options);
      expect(result.shards.flat().sort()).toEqual([...tests].sort());
      expect(planShards([...tests].reverse(), options).shards).toEqual(result.shards);
    }),
  );
});

test.each([
  ["a", { shards: 2 }, "INVALID_OPTION"],
  [[""], { shards: 2 }, "INVALID_ID"],
  [["a"], { shards: 0 }, "INVALID_OPTION"],
  [["a"], { shards: 1, workers: 0 }, "INVALID_OPTION"],
  [["a"], { shards: 1e9 }, "LIMIT_EXCEEDED"],
  [["a"], { shards: 1, timings: { a: 1 } }, "INVALID_OPTION"],
  [["a"], { shards: 1, timings: timings({ a: NaN }) }, "INVALID_SIZE"],
  [["a"], { shards: 1, previous: {} }, "INVALID_INPUT"],
])("tests %j with %j are refused with %s", (tests, options, code) => {
  expect(() => planShards(tests, options)).toThrow(expect.objectContaining({ code }));
});

test.each([
  ["a file", "t.py", ["A::x[1]", "y"], ["t.py::A::x", "t.py::y"]],
  [
    "a Python class",
    "t.test_a.TestA",
    ["x", "y"],
    ["t/test_a.py::TestA::x", "t/test_a.py::TestA::y"],
  ],
  ["an RSpec file", "a_spec.rb", ["[1:1]", "[1:2]"], ["a_spec.rb[1:1]", "a_spec.rb[1:2]"]],
  ["a Java class", "shop.ATest", ["x", "y"], ["shop.ATest#x", "shop.ATest#y"]],
  ["a .NET class", "Shop.Cart", ["Adds(1)", "Sums"], ["Shop.Cart.Adds", "Shop.Cart.Sums"]],
  ["a Go package", "example.com/a", ["TestX", "TestY"], ["TestX", "TestY"]],
])("tests dealt by id take the times of the cases of %s", (_, name, [x, y], tests) => {
  const cases = new Map([[name, timings({ [x]: 9, [y]: 1 })]]);
  const known = Object.assign(timings({ [name]: 10 }), { cases });
  expect(planShards(tests, { shards: 2, timings: known })).toMatchObject({
    shards: tests.map((id) => [id]),
    seconds: [9, 1],
    unused: 0,
  });
});

test("a skipped file is nearly free, and has no say in the median", () => {
  const known = { a: 8, b: 0.0001, c: 0.0001 };
  expect(sizes(["a", "b", "c", "new"], known)).toEqual({ ...known, new: 8 });
});

test("workers shorten the expected time, and change neither the split nor the fingerprint", () => {
  const known = timings({ a: 2, b: 2, c: 2, d: 2, e: 2, f: 2, z: 6 });
  const [one, three] = [1, 3].map((workers) =>
    planShards(known.keys(), { shards: 1, timings: known, workers }),
  );
  expect(one.seconds).toEqual([18]);
  expect(three).toEqual({ ...one, seconds: [6] });
});
