// The cascade with machines that come and go, and with a placement to start from.
import { isPoolScheduler, restoreScheduler } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sizeLists } from "../../../../test/support/instances.js";
import { exactSum, optimum } from "../../../../test/support/optimum.js";
import { createScheduler, robustAlgorithms } from "../../src/index.js";
import { placementOf } from "./placement.js";

const SLACK = 1 + 1e-9;
const times = (count, value) => new Array(count).fill(value);
const throughJson = (pool) =>
  restoreScheduler(JSON.parse(JSON.stringify(pool.save())), robustAlgorithms);

/** Some jobs on arbitrary machines, and events for the rest. `departures` is their share in ten. */
function histories(longest, mostMachines, departures) {
  return fc.record({
    machines: fc.integer({ min: 1, max: mostMachines }),
    cap: fc.constantFrom(2, 4, 5, 8, null),
    migration: fc.constantFrom(0, 0.3, 1, 2),
    tolerance: fc.constantFrom(0, 0.02, 1e9),
    sizes: sizeLists(longest),
    placed: fc.oneof(fc.constant(0), fc.nat(longest)),
    departures: fc.constantFrom(0, departures),
    seed: fc.nat(),
  });
}

/** Plays a history on books of its own, checks each answer against them, and then calls `check`. */
function play({ machines, sizes, placed, departures, seed, ...options }, check, pass = (p) => p) {
  const random = seededRandom(seed);
  const pick = (count) => Math.floor(random() * count);
  const cap = options.cap ?? Infinity;
  const held = Array.from({ length: machines }, () => new Map());
  const all = () => held.flatMap((jobs) => [...jobs.values()]);
  const first = sizes.slice(0, Math.min(placed, machines * cap));
  const assignment = first.map((size, id) => {
    const open = held.filter((jobs) => jobs.size < cap);
    return held.indexOf(open[pick(pick(open.length) + 1)].set(id, size));
  });
  const from = { machines, ids: [...first.keys()], sizes: first, assignment };
  let pool = createScheduler({ ...options, from });

  function follow({ moves }, before, budget, forced) {
    expect(new Set(moves.map((move) => move.id)).size).toBe(moves.length);
    let moved = 0;
    for (const { id, from, to } of moves) {
      expect(before[from] === held[to]).toBe(false);
      held[to].set(id, before[from].get(id));
      if (before[from] !== forced) moved += before[from].get(id);
      expect(before[from].delete(id)).toBe(true);
    }
    expect(moved).toBeLessThanOrEqual(options.migration * budget * SLACK);
  }

  for (let id = first.length; ;) {
    const groups = held.map((jobs) => [...jobs.values()]);
    expect(pool.loads).toEqual(groups.map(exactSum));
    expect(held.every((jobs) => jobs.size <= cap)).toBe(true);
    expect(held.every((jobs, i) => [...jobs.keys()].every((j) => pool.machineOf(j) === i))).toBe(
      true,
    );
    check(pool, groups);
    if (id === sizes.length) return pool;
    pool = pass(pool);
    const [kind, machine, count] = [pick(10), pick(held.length), all().length];
    if (count === held.length * cap || (kind === 0 && held.length < machines + 2)) {
      held.push(new Map());
      const answer = pool.addMachine();
      expect(answer.machine).toBe(held.length - 1);
      follow(answer, held, exactSum(all()) / held.length);
    } else if (kind === 1 && held.length > 1 && count <= (held.length - 1) * cap) {
      const before = [...held];
      const [gone] = held.splice(machine, 1);
      follow(pool.removeMachine(machine), before, exactSum([...gone.values()]), gone);
      expect(gone.size).toBe(0);
    } else if (kind >= 10 - departures && held[machine].size > 0) {
      const [[job, size]] = held[machine];
      held[machine].delete(job);
      follow(pool.remove(job), held, size);
    } else {
      const answer = pool.add(id, sizes[id]);
      follow(answer, held, sizes[id]);
      held[answer.machine].set(id, sizes[id++]);
    }
  }
}

test("the guarantee is true after every event, against the exact optimum", () => {
  const claims = new Set();
  const property = fc.property(histories(9, 5, 3), (history) => {
    let peak = 0;
    play(history, (pool, groups) => {
      const best = optimum(groups.flat(), groups.length, history.cap);
      peak = Math.max(peak, best);
      const { ratio, peakRatio = ratio } = pool.guarantee;
      expect(pool.makespan).toBeLessThanOrEqual(ratio * best * SLACK);
      expect(pool.makespan).toBeLessThanOrEqual(peakRatio * peak * SLACK);
      claims.add(ratio);
    });
  });
  fc.assert(property, { numRuns: 200 });
  expect([...claims]).toEqual(expect.arrayContaining([2, 3, 4, 5]));
});

test("a ratio of 3 is claimed only while the invariant holds for the present jobs and machines", () => {
  const seen = { claimed: 0, withheld: 0 };
  const property = fc.property(histories(70, 12, 0), (history) => {
    play({ ...history, cap: 8, migration: 1, placed: 20, tolerance: 1e9 }, (pool, groups) => {
      if (groups.length < 4) return;
      const average = exactSum(groups.flat()) / groups.length;
      const limit = average + Math.max(0, ...groups.flat());
      const parts = groups.map((jobs) => exactSum(jobs.map((p) => Math.max(0, p - average / 8))));
      const claimed = pool.guarantee.ratio === 3;
      seen[claimed ? "claimed" : "withheld"]++;
      if (claimed) expect(Math.max(...parts)).toBeLessThanOrEqual(limit * SLACK);
    });
  });
  fc.assert(property, { numRuns: 60 });
  expect(Math.min(seen.claimed, seen.withheld)).toBeGreaterThan(10);
});

test("goes on identically when it is saved and restored before every event", () => {
  const property = fc.property(histories(50, 8, 3), (history) => {
    const [unbroken, resumed] = [[], []];
    const note = (log) => (pool) => log.push(JSON.stringify([pool.save(), pool.guarantee]));
    play(history, note(unbroken));
    play(history, note(resumed), throughJson);
    expect(resumed).toEqual(unbroken);
  });
  fc.assert(property, { numRuns: 60 });
});

describe("addMachine", () => {
  test("takes its share and no more, and keeps the ratio", () => {
    const pool = createScheduler({ from: placementOf(times(4, times(100, 1))), cap: 100 });
    const { machine, moves } = pool.addMachine();
    expect([machine, pool.machines, moves.length]).toEqual([4, 5, 79]);
    expect(pool.makespan).toBe(81);
    expect(pool.guarantee).toEqual({ ratio: 3, migration: 2 });
  });

  test("moves a few large jobs and not many small ones", () => {
    const pool = createScheduler({ from: placementOf(times(3, [25, ...times(75, 1)])) });
    expect(pool.addMachine().moves).toHaveLength(3);
    expect(pool.loads).toEqual(times(4, 75));
  });

  test("is filled even when the makespan is within the tolerance", () => {
    const pool = createScheduler({ from: placementOf(times(100, times(10, 1))) });
    expect(pool.addMachine().moves).toHaveLength(9);
  });

  test("is filled behind a job too large to share", () => {
    const pool = createScheduler({ from: placementOf([[1000], times(6, 1), times(6, 1)]) });
    pool.addMachine();
    expect(pool.loads).toEqual([1000, 4, 4, 4]);
  });

  test("with no migration stays empty, and the ratio is then against the earlier optimum", () => {
    const pool = createScheduler({ from: placementOf(times(2, times(9, 1))), migration: 0 });
    expect([pool.addMachine().moves, pool.addMachine().moves]).toEqual([[], []]);
    expect(pool.guarantee).toEqual({ ratio: 4, peakRatio: 2, migration: 0 });
  });
});

describe("removeMachine", () => {
  test("names the machines of a move by their old and their new number", () => {
    const pool = createScheduler({ from: placementOf([[5], [2], [3]]) });
    expect(pool.removeMachine(1).moves).toEqual([{ id: 1, from: 1, to: 1 }]);
    expect(pool.loads).toEqual([5, 5]);
  });

  test("evicts to keep its ratio when the free slots are all on one machine", () => {
    const held = [times(7, 10), [60], ...times(7, times(8, 0.01))];
    const pool = createScheduler({ from: placementOf(held), cap: 8, tolerance: 1e9 });
    pool.removeMachine(0);
    expect(pool.makespan).toBeLessThan(16.4 + 60);
    expect(pool.guarantee).toEqual({ ratio: 3, migration: 2 });
  });

  test.each([
    [[[1, 1], [1]], 0, "DOES_NOT_FIT", "3 jobs do not fit on the other 1 machine with cap 2"],
    [[[]], 0, "DOES_NOT_FIT", "the last machine"],
    [[[], []], 2, "INVALID_OPTION", "from 0 to 1, not 2"],
    [[[], []], "0", "INVALID_OPTION", 'not "0"'],
  ])("of %j, number %j, is refused and changes nothing", (held, machine, code, words) => {
    const pool = createScheduler({ from: placementOf(held), cap: 2 });
    const before = pool.save();
    expect(() => pool.removeMachine(machine)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(words) }),
    );
    expect(pool.save()).toEqual(before);
  });
});

describe("from", () => {
  const from = { ...placementOf([[3, 1], [2]]), cap: 2 };

  test("keeps every job where it is, under the plan's cap unless another is given", () => {
    expect(createScheduler({ from }).plan()).toMatchObject(from);
    const wider = createScheduler({ from, machines: 3, cap: null });
    expect([wider.cap, wider.loads]).toEqual([null, [4, 2, 0]]);
  });

  test("claims no ratio for a lopsided plan until it has levelled it", () => {
    const pool = createScheduler({ from: placementOf([times(40, 1), ...times(7, [])]), cap: 50 });
    expect(pool.guarantee.ratio).toBe(8);
    for (let id = 100; id < 140; id++) pool.add(id, 1);
    expect(pool.guarantee.ratio).toBe(3);
  });

  test.each([
    [{ rules: { maxLoad: 9 } }, {}, "NOT_APPLICABLE", "has rules; use rebalance"],
    [{ speeds: [1, 2] }, {}, "NOT_APPLICABLE", "has speeds; use rebalance"],
    [{ classCap: 1 }, {}, "NOT_APPLICABLE", "classes"],
    [{ cap: "even" }, {}, "NOT_APPLICABLE", "give a number"],
    [{}, { cap: 1 }, "DOES_NOT_FIT", "more than 1 job on a machine"],
    [{}, { machines: 1 }, "INVALID_OPTION", "the plan's 2 machines"],
    [{ assignment: [0, 0, 2] }, {}, "INVALID_OPTION", "machine of job 2"],
    [{ sizes: [1] }, {}, "INVALID_OPTION", "one length"],
    [{ sizes: [1, -1, 1] }, {}, "INVALID_SIZE", "job 1"],
    [{ ids: [0, 0, 1] }, {}, "DUPLICATE_ID", "id 0"],
  ])("refuses a plan with %j and the options %j", (change, options, code, words) => {
    expect(() => createScheduler({ from: { ...from, ...change }, ...options })).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(words) }),
    );
  });
});

test("of the robust schedulers, only the cascade is a pool", () => {
  const pools = robustAlgorithms.filter((a) => isPoolScheduler(a.create({ machines: 2, cap: 2 })));
  expect(pools.map(({ name }) => name)).toEqual(["cascade"]);
});
