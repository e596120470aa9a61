import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { verify } from "@evenkeel/core";
import { sizeLists } from "../../../test/support/instances.js";
import { exactSum, optimum } from "../../../test/support/optimum.js";
import { balance, rebalance } from "../src/index.js";
import { draw, homesById, named, placed, refusal, shuffled } from "./samples.js";

/** Any old placement, whatever its cap, and any change of jobs, machines and cap. */
function changes(most) {
  return fc
    .record({
      sizes: sizeLists(most),
      homes: fc.array(fc.nat(60), { minLength: most + 2, maxLength: most + 2 }),
      before: fc.integer({ min: 1, max: 5 }),
      listed: fc.shuffledSubarray([0, 1, 2, 3, 4, null, null], { minLength: 1, maxLength: 5 }),
      slack: fc.constantFrom(0, 0, 1, null, "even"),
      tolerance: fc.constantFrom(0, 0.02, 0.02, 0.2),
    })
    .map(({ sizes, homes, before, listed, slack, tolerance }) => {
      const jobs = named(sizes);
      const old = named([...sizes, 1, 1]).filter((_, job) => homes[job] < 50);
      const previous = {
        machines: before,
        ids: old.map((job) => job.id),
        sizes: old.map(() => 1),
        assignment: old.map((_, job) => homes[job] % before),
      };
      const machines = listed.map((old) => (old < before ? old : null));
      const tightest = Math.max(1, Math.ceil(jobs.length / machines.length));
      const cap = typeof slack === "number" ? tightest + slack : slack;
      return { previous, jobs, options: { machines, cap, tolerance } };
    });
}

/** Works out from the two placements what the answer should report. */
function audit(previous, jobs, { machines }, next) {
  const [before, after] = [homesById(previous), homesById(next)];
  const survivors = jobs.filter(({ id }) => before.has(id));
  const moved = survivors.filter(({ id }) => machines[after.get(id)] !== before.get(id));
  const loads = Array.from({ length: previous.machines }, (_, machine) =>
    exactSum(survivors.filter(({ id }) => before.get(id) === machine).map((job) => job.size)),
  );
  expect(verify(next, { jobs }).problems).toEqual([]);
  expect(next.moves).toHaveLength(moved.length);
  expect(new Set(next.moves)).toEqual(
    new Set(moved.map(({ id }) => ({ id, from: before.get(id), to: after.get(id) }))),
  );
  expect(next.movedSize).toBe(exactSum(moved.map((job) => job.size)));
  expect(next.makespanBefore).toBe(Math.max(...loads));
}

/** The fewest moves, and the least size moved, over all plans that keep the cap. */
function leastForced(previous, jobs, { machines, cap }) {
  const before = homesById(previous);
  const least = { moves: Infinity, size: Infinity };
  for (let code = 0; code < machines.length ** jobs.length; code++) {
    const homes = jobs.map((_, job) => Math.floor(code / machines.length ** job) % machines.length);
    const counts = machines.map((_, machine) => homes.filter((home) => home === machine).length);
    const most = cap === "even" ? Math.min(...counts) + 1 : (cap ?? Infinity);
    if (Math.max(...counts) > most) continue;
    const moved = jobs.filter(
      ({ id }, job) => before.has(id) && before.get(id) !== machines[homes[job]],
    );
    least.moves = Math.min(least.moves, moved.length);
    least.size = Math.min(least.size, exactSum(moved.map((job) => job.size)));
  }
  return least;
}

describe("on any change", () => {
  test("reports the moves made, ignores input order, and has nothing to do a second time", () => {
    fc.assert(
      fc.property(changes(24), ({ previous, jobs, options }) => {
        const next = rebalance(previous, jobs, options);
        audit(previous, jobs, options, next);
        expect(rebalance(previous, shuffled(jobs, 5), options).moves).toEqual(next.moves);
        expect(rebalance(next, jobs, { tolerance: options.tolerance }).moves).toEqual([]);
      }),
      { numRuns: 200 },
    );
  });

  test("a small plan ends within the tolerance of the optimum", () => {
    fc.assert(
      fc.property(changes(9), ({ previous, jobs, options }) => {
        const next = rebalance(previous, jobs, options);
        const best = optimum(next.sizes, next.machines, options.cap);
        expect(next.makespan).toBeLessThanOrEqual(best * (1 + options.tolerance));
        expect(next.lowerBound).toBeLessThanOrEqual(best);
      }),
      { numRuns: 400 },
    );
  });

  test("no budget is exceeded, and for the makespan alone what is spent lowers it", () => {
    const extra = fc.option(fc.nat(4), { nil: Infinity, freq: 3 });
    const objective = "makespan";
    fc.assert(
      fc.property(changes(16), extra, extra, ({ previous, jobs, options }, moves, sizes) => {
        const { forcedMoves } = rebalance(previous, jobs, options);
        const least = rebalance(previous, jobs, { ...options, tolerance: 1e300 });
        const maxMoves = forcedMoves + moves;
        const maxMovedSize = least.movedSize + sizes * (jobs[0]?.size || 1);
        const next = rebalance(previous, jobs, { ...options, maxMoves, maxMovedSize, objective });
        audit(previous, jobs, options, next);
        expect(next.moves.length).toBeLessThanOrEqual(maxMoves);
        expect(next.movedSize).toBeLessThanOrEqual(maxMovedSize);
        expect(next.moves.length === forcedMoves || next.makespan < least.makespan).toBe(true);
      }),
      { numRuns: 300 },
    );
  });

  test("a budget is refused exactly when no plan keeps it", () => {
    fc.assert(
      fc.property(changes(5), ({ previous, jobs, options }) => {
        const { moves, size } = leastForced(previous, jobs, options);
        const within = (budget) => rebalance(previous, jobs, { ...options, ...budget });
        expect(within({ maxMoves: moves, maxMovedSize: size }).forcedMoves).toBe(moves);
        const needs = (amount) => refusal("BUDGET_TOO_SMALL", `at least ${amount}`);
        if (moves > 0) expect(() => within({ maxMoves: moves - 1 })).toThrow(needs(moves));
        if (size > 0) expect(() => within({ maxMovedSize: size * 0.999 })).toThrow(needs(size));
      }),
      { numRuns: 100 },
    );
  });
});

describe("staying put", () => {
  test("loads of 100 and 101 move nothing", () => {
    expect(
      rebalance(
        ...placed([
          [60, 40],
          [50, 50.5, 0.5],
        ]),
      ).moves,
    ).toEqual([]);
  });

  test("a plan of balance moves nothing, even far from the bound or after a trip through JSON", () => {
    const jobs = named(draw(22, (x) => 100 + Math.floor(900 * x), 4));
    const plan = balance(jobs, { machines: 10, cap: 3 });
    const next = rebalance(JSON.parse(JSON.stringify(plan)), jobs, { tolerance: 0 });
    expect(next).toMatchObject({ moves: [], cap: 3, assignment: plan.assignment });
  });

  test("one move on one of two equally heavy machines levels, but does not lower the makespan", () => {
    const [previous, jobs] = placed([[5, 5], [5, 5], [], []]);
    expect(rebalance(previous, jobs, { maxMoves: 1, objective: "makespan" }).moves).toEqual([]);
    expect(rebalance(previous, jobs, { maxMoves: 1 }).loads.toSorted()).toEqual([0, 10, 5, 5]);
    expect(rebalance(previous, jobs, { maxMoves: 2 }).makespan).toBe(5);
  });

  test("one well-chosen job moves, not many small ones", () => {
    const next = rebalance(...placed([[30, 10, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1], [30]]));
    expect(next.moves).toEqual([{ id: "job 1", from: 0, to: 1 }]);
  });

  test("a limit on size takes small jobs where a swap would carry too much", () => {
    const [previous, jobs] = placed([
      [50, 20, 2, 2, 2, 2, 2],
      [40, 20],
    ]);
    expect(rebalance(previous, jobs, { maxMovedSize: 10, tolerance: 0 }).makespan).toBe(70);
  });

  test("new jobs are placed and arranged for free", () => {
    const next = rebalance(balance([], { machines: 2 }), [3, 3, 2, 2, 2], { maxMoves: 0 });
    expect(next).toMatchObject({ moves: [], makespan: 6, makespanBefore: 0 });
  });

  test("drift on machines with three jobs each moves a small share", () => {
    const sizes = draw(300, (x) => 100 + 900 * x);
    const drift = draw(300, (x) => 0.96 + 0.08 * x, 2);
    const plan = balance(sizes, { machines: 100, cap: 3, effort: "fast" });
    const next = rebalance(
      plan,
      sizes.map((size, job) => size * drift[job]),
    );
    expect(next.makespan).toBeLessThanOrEqual(1.02 * next.lowerBound);
    expect(next.moves.length).toBeLessThan(60);
  });

  test("a ninth machine takes large jobs from 100,000, and no more than it needs", () => {
    const sizes = draw(100_000, (x) => x);
    const next = rebalance(balance(sizes, { machines: 8 }), sizes, { machines: 9 });
    expect(next.makespan).toBeLessThanOrEqual(1.02 * next.lowerBound);
    expect(next.loads[8]).toBeGreaterThanOrEqual(0.9 * next.lowerBound);
    expect(next.moves.length).toBeLessThan(5200);
    expect(next.moves.every((move) => move.to === 8)).toBe(true);
  });
});

describe("machines and cap", () => {
  const [previous, jobs] = placed(
    [
      [4, 4],
      [5, 3],
      [6, 2],
    ],
    2,
  );

  test("a count removes the last machines, and a list any", () => {
    const from = (machines) =>
      rebalance(previous, jobs, { machines, cap: null, tolerance: 1 }).moves.map(
        (move) => move.from,
      );
    expect(from(2)).toEqual([2, 2]);
    expect(from([2, 1])).toEqual([0, 0]);
  });

  test("renumbering is not moving", () => {
    const next = rebalance(previous, jobs, { machines: [2, 0, 1] });
    expect(next).toMatchObject({ moves: [], assignment: [1, 1, 2, 2, 0, 0] });
  });

  test.each([
    [previous, { machines: 2 }, "DOES_NOT_FIT", "use cap 3"],
    [previous, { machines: [0, 0, 1] }, "INVALID_OPTION", "listed once"],
    [previous, { machines: [0, 1, 3] }, "INVALID_OPTION", "from 0 to 2"],
    [previous, { machines: [] }, "INVALID_OPTION", "machines"],
    [previous, { maxMoves: 1.5 }, "INVALID_OPTION", "maxMoves"],
    [previous, { maxMovedSize: NaN }, "INVALID_OPTION", "maxMovedSize"],
    [previous, { tolerance: "2%" }, "INVALID_OPTION", "tolerance"],
    [null, {}, "INVALID_INPUT", "previous plan"],
    [{ ...previous, machines: 2 }, {}, "INVALID_INPUT", '"job 4" on machine 2'],
    [{ ...previous, ids: jobs.map(() => "a") }, {}, "DUPLICATE_ID", '"a"'],
    [{ ...previous, classCap: 2 }, {}, "NOT_APPLICABLE", "classCap"],
    [{ ...previous, speeds: [1, 2] }, {}, "INVALID_OPTION", "speeds"],
    [{ ...previous, rules: { apart: ["a"] } }, {}, "INVALID_OPTION", "apart"],
  ])("refusal %#", (plan, options, code, words) => {
    expect(() => rebalance(plan, jobs, options)).toThrow(refusal(code, words));
  });

  test("jobs without ids are not silently taken as all new", () => {
    expect(() => rebalance(previous, previous.sizes)).toThrow(refusal("INVALID_ID", "id option"));
  });
});
