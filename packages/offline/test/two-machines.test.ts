import { verify } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sizeLists } from "../../../test/support/instances.js";
import { optimum } from "../../../test/support/optimum.js";
import { balanceTwoMachines } from "../src/two-machines.js";

const times = (size, count) => new Array(count).fill(size);
const sum = (sizes) => sizes.reduce((total, size) => total + size, 0);
const failure = (code, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

function makespanOf(sizes, options) {
  const verdict = verify(balanceTwoMachines(sizes, options), { jobs: sizes });
  expect(verdict.problems).toEqual([]);
  return verdict.makespan;
}

describe("known answers", () => {
  test.each([
    [[3, 3, 2, 2, 2], 3, 6],
    [[10, ...times(1, 5)], 3, 12],
    [[10, ...times(1, 5)], 5, 10],
    [[6, ...times(1, 6)], undefined, 6],
    [[6, ...times(1, 6)], "even", 8],
    [[6, ...times(1, 6)], Number.MAX_SAFE_INTEGER, 6],
    [[], undefined, 0],
    [[4], 1, 4],
  ])("%j under cap %s takes %d", (sizes, cap, makespan) => {
    expect(makespanOf(sizes, { cap })).toBe(makespan);
  });

  test("one huge job must share its machine with half of the dust", () => {
    expect(makespanOf([5000, ...times(1, 3999)], { cap: 2000 })).toBe(6999);
  });

  test.each([5e-324, 2 ** 1020])("sizes in units of %d are split as well as any", (unit) => {
    const sizes = [3, 3, 2, 2, 2].map((size) => size * unit);
    expect(makespanOf(sizes)).toBe(6 * unit);
  });

  test("neither machine stays empty, even for jobs of size 0", () => {
    expect(balanceTwoMachines(times(0, 6)).groups.map((group) => group.length)).toEqual([3, 3]);
    expect(balanceTwoMachines([7, 0]).groups).toEqual([[7], [0]]);
  });

  test("optimal is claimed only with a proof", () => {
    expect(balanceTwoMachines([3, 3, 2, 2, 2]).optimal).toBe(true);
    const rough = balanceTwoMachines([3, 3, 2, 2, 2], { epsilon: 0.5 });
    expect(rough).toMatchObject({ makespan: 7, lowerBound: 6, optimal: false });
  });
});

describe.each([0.3, 0.1, 0.02, 0.001])("at epsilon %d", (epsilon) => {
  test("the makespan is within 1 + epsilon of the optimum, under any cap", () => {
    const slacks = fc.constantFrom(0, 0, 1, 3, "even", null);
    fc.assert(
      fc.property(sizeLists(13), slacks, (sizes, slack) => {
        const tight = Math.max(1, Math.ceil(sizes.length / 2));
        const cap = typeof slack === "number" ? tight + slack : slack;
        const most = (1 + epsilon) * optimum(sizes, 2, cap) * (1 + 1e-12);
        expect(makespanOf(sizes, { cap, epsilon })).toBeLessThanOrEqual(most);
      }),
      { numRuns: 400 },
    );
  });

  test("a planted even split of many big jobs and some dust is nearly found", () => {
    const random = seededRandom(7);
    const draw = (count, least) => times(0, count).map(() => least * (1 + random() / 3));
    const big = Math.min(100, Math.ceil(0.25 / epsilon));
    for (let round = 0; round < 20; round++) {
      const dust = 5 * round;
      const one = [...draw(big, 1), ...draw(dust, epsilon / 10)];
      const other = [...draw(big + 1, 1), ...draw(dust, epsilon / 10)];
      const sizes = [one, other].flatMap((half) => half.map((size) => size / sum(half)));
      const makespan = makespanOf(sizes, { cap: big + dust + 1, epsilon });
      expect(makespan).toBeLessThanOrEqual(1 + epsilon);
    }
  });
});

test("the machine of a job does not depend on the order of the input", () => {
  const shuffles = sizeLists(30).chain((sizes) => {
    const files = sizes.map((seconds, i) => ({ path: `file ${i}`, seconds }));
    return fc.tuple(fc.constant(files), fc.shuffledSubarray(files, { minLength: files.length }));
  });
  const options = { cap: "even", size: (file) => file.seconds, id: (file) => file.path };
  const groupsOf = (files) => balanceTwoMachines(files, options).groups.map((g) => new Set(g));
  fc.assert(fc.property(shuffles, ([a, b]) => void expect(groupsOf(a)).toEqual(groupsOf(b))));
});

test("bad input is refused, with the way out", () => {
  const call = (jobs, options) => () => balanceTwoMachines(jobs, options);
  expect(call([1], { epsilon: 1e-4 })).toThrow(failure("NOT_APPLICABLE", /0\.001.*solveExactly/));
  expect(call([1], { machines: 3 })).toThrow(failure("NOT_APPLICABLE", /not 3; use .*balance/));
  for (const epsilon of [0, -1, NaN, Infinity, "0.1"]) {
    expect(call([1], { epsilon })).toThrow(failure("INVALID_OPTION", /epsilon/));
  }
  expect(call([1], null)).toThrow(failure("INVALID_OPTION"));
  expect(call([1], { cap: 0 })).toThrow(failure("INVALID_OPTION", /cap/));
  expect(call([1, 1, 1], { cap: 1 })).toThrow(failure("DOES_NOT_FIT", /use cap 2/));
  expect(call([1, -1])).toThrow(failure("INVALID_SIZE"));
});
