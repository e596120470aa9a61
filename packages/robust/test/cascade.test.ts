import { seededRandom } from "@evenkeel/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sizeLists } from "../../../test/support/instances.js";
import { exactSum } from "../../../test/support/optimum.js";
import { refereed } from "../../../test/support/referee.js";
import { createScheduler } from "../src/cascade.js";
import { placementOf } from "./cascade/placement.js";

function filled(options, sizes) {
  const scheduler = createScheduler(options);
  const answers = sizes.map((size, id) => scheduler.add(id, size));
  return { scheduler, moves: answers.flatMap((answer) => answer.moves) };
}

test("states the ratio for its own options", () => {
  const ratio = (options) => createScheduler(options).guarantee.ratio;
  expect(createScheduler({ machines: 8, cap: 16 }).guarantee).toEqual({ ratio: 3, migration: 2 });
  expect(ratio({ machines: 8, cap: 16, migration: 0.5 })).toBe(4);
  expect(ratio({ machines: 8, cap: 16, migration: 1 })).toBe(3);
  expect(ratio({ machines: 8, cap: 16, migration: 0 })).toBe(8);
  expect(ratio({ machines: 8, cap: 2 })).toBe(2);
  expect(ratio({ machines: 8 })).toBe(2);
});

test("after a departure, keeps its ratio only against the largest optimum so far", () => {
  const { scheduler } = filled({ machines: 8, cap: 16 }, [1, 2]);
  scheduler.remove(0);
  expect(scheduler.guarantee).toEqual({
    ratio: 8,
    peakRatio: 3,
    migration: 2,
    departureMigration: 2,
  });
});

// With up to four machines the trivial ratio is nearly as good as 3, so only the invariant
// on larger instances can tell a wrong cascade from a right one.
test("keeps the invariant behind its ratio, with and without levelling", () => {
  const settings = fc.record({
    machines: fc.integer({ min: 5, max: 12 }),
    cap: fc.integer({ min: 4, max: 12 }),
    migration: fc.constantFrom(0.2, 1, 2, 8),
    tolerance: fc.constantFrom(0, 0.02, 1e9),
  });
  const property = fc.property(settings, sizeLists(144), fc.boolean(), (options, all, rising) => {
    const { machines, cap, migration } = options;
    const sizes = all.slice(0, machines * cap);
    if (rising) sizes.splice(1, 0, ...sizes.splice(1).sort((a, b) => a - b));
    const scheduler = createScheduler(options);
    const referee = refereed(scheduler, null);
    sizes.forEach((size, id) => {
      referee.add(id, size);
      const seen = sizes.slice(0, id + 1);
      const average = exactSum(seen) / machines;
      const tau = (Math.max(1, 1 / migration) * average) / cap;
      for (const group of scheduler.plan().groups) {
        const excess = group.reduce((sum, job) => sum + Math.max(0, job.size - tau), 0);
        expect(excess).toBeLessThanOrEqual((average + Math.max(...seen)) * (1 + 1e-12));
      }
    });
  });
  fc.assert(property, { numRuns: 40 });
});

test("evicts its way out of the trap that costs greedy k - 1, even with levelling off", () => {
  const sizes = [1, ...Array(7 * 8).fill(1e-6), ...Array(7).fill(1000)];
  const { scheduler, moves } = filled({ machines: 8, cap: 8, tolerance: 1e9 }, sizes);
  expect(moves.length).toBeGreaterThan(0);
  expect(scheduler.makespan).toBeLessThan(2002);
  expect(filled({ machines: 8, cap: 8, migration: 0 }, sizes).scheduler.makespan).toBe(7001);
});

test("evicts for a job between the threshold and half as much again", () => {
  // Machine 0 is at A + P = 82 in large jobs, and has the only free slots. τ is just above 4.
  const held = [[42, 40], ...Array(7).fill(Array(10).fill(3.4))];
  const scheduler = createScheduler({ from: placementOf(held), cap: 10, tolerance: 1e9 });
  expect(scheduler.add("small", 4)).toEqual({ machine: 0, moves: [] });
  expect(scheduler.add("larger", 5)).toEqual({ machine: 1, moves: [{ id: 2, from: 1, to: 0 }] });
});

test("levels the others behind a job too large to share", () => {
  const scheduler = createScheduler({ from: placementOf([[100], [40, 40], [70]]) });
  scheduler.remove(3);
  expect(scheduler.loads).toEqual([100, 40, 40]);
});

test.each([1, 20])("under churn, %i huge jobs leave the others level", (huge) => {
  const random = seededRandom(2);
  const giants = Array.from({ length: huge }, (_, i) => 1e4 * 1.5 ** i);
  const { scheduler } = filled({ machines: huge + 8 }, giants);
  let spread = 0;
  for (let id = 100; id < 1180; id++) {
    scheduler.add(id, 1 + 99 * random());
    if (id < 180) continue;
    scheduler.remove(id - 80);
    const others = scheduler.loads.filter((load) => load < 1e4);
    spread += Math.max(...others) / (exactSum(others) / 8) - 1;
  }
  expect(spread / 1000).toBeLessThan(0.03);
});

test("arrivals alone level the others too, once a huge job looks set to stay", () => {
  const random = seededRandom(4);
  const sizes = Array.from({ length: 200 }, () => 1 + 99 * random() ** 3);
  const { scheduler } = filled({ machines: 9, tolerance: 0.01 }, [1e6, ...sizes, 100]);
  expect(Math.max(...scheduler.loads.slice(1))).toBeLessThan((1.02 * (exactSum(sizes) + 100)) / 8);
});

test("a huge job does not hide the trap of a tight cap", () => {
  const sizes = [1e6, 1, ...Array(6 * 8).fill(1e-6), ...Array(7).fill(1000)];
  const { scheduler } = filled({ machines: 8, cap: 8 }, sizes);
  expect(Math.max(...scheduler.loads.slice(1))).toBeLessThan(2002);
});

test("moves nothing while within the tolerance", () => {
  expect(filled({ machines: 2 }, [50, 50, 50, 51]).moves).toEqual([]);
});

test("charges nothing for the new job when it takes another's place", () => {
  const { scheduler } = filled({ machines: 2, migration: 0.5 }, [1, 1]);
  expect(scheduler.add("big", 2).moves).toHaveLength(1);
  expect(scheduler.loads).toEqual([2, 2]);
});

test("a departure pays for moves that fill the hole", () => {
  const { scheduler } = filled({ machines: 2 }, [4, 1, 1, 1, 1]);
  expect(scheduler.remove(0).moves).toHaveLength(2);
  expect(scheduler.loads).toEqual([2, 2]);
});

test("stays level when one machine loses many jobs that are each tiny beside its load", () => {
  const { scheduler } = filled({ machines: 2 }, Array(4000).fill(1));
  for (const { id } of scheduler.plan().groups[0]) scheduler.remove(id);
  expect(scheduler.makespan).toBeLessThanOrEqual(1020);
});

test("a slight resize leaves every job where it is", () => {
  const { scheduler } = filled({ machines: 3 }, Array(12).fill(100));
  const machine = scheduler.machineOf(7);
  expect(scheduler.resize(7, 101)).toEqual({ machine, moves: [] });
  expect(scheduler.loads[machine]).toBe(401);
});

test("long shelves stay in step through additions, removals and resizes", () => {
  const random = seededRandom(5);
  const referee = refereed(createScheduler({ machines: 2, cap: 300, tolerance: 0 }), null);
  const live = [];
  let moves = 0;
  for (let id = 0; id < 1000; id++) {
    const size = Math.floor(random() ** 3 * 200);
    const other = Math.floor(random() * live.length);
    if (live.length < 500) moves += referee.add(live[live.push(id) - 1], size).moves.length;
    else if (id % 2 === 0) moves += referee.resize(live[other], size).moves.length;
    else moves += referee.remove(live.splice(other, 1)[0]).moves.length;
  }
  expect(moves).toBeGreaterThan(200);
});

test("loads do not drift, however many jobs come and go", () => {
  const random = seededRandom(9);
  const { scheduler } = filled({ machines: 3 }, [0.1, 0.2, 0.3]);
  for (let id = 100; id < 50_000; id++) {
    scheduler.add(id, 10 ** (40 * random() - 20));
    if (id >= 120) scheduler.remove(id - 20);
  }
  for (let id = 50_000 - 20; id < 50_000; id++) scheduler.remove(id);
  const { groups } = scheduler.plan();
  expect(scheduler.loads).toEqual(groups.map((jobs) => exactSum(jobs.map((job) => job.size))));
  expect(scheduler.lowerBound).toBe(0.3);
});

test.each([
  [{ machines: 0 }, /machines must be .* not 0/],
  [{ machines: 2, cap: 0 }, /cap must be .* not 0/],
  [{ machines: 2, cap: "even" }, /cap must be a whole number/],
  [{ machines: 2, migration: -1 }, /migration must be .* not -1/],
  [{ machines: 2, tolerance: NaN }, /tolerance must be .* not NaN/],
  [undefined, /options must be an object/],
])("refuses the options %j", (options, message) => {
  expect(() => createScheduler(options)).toThrow(message);
});

test("names the way out when the slots are full", () => {
  expect(() => filled({ machines: 2, cap: 4 }, Array(9).fill(1))).toThrow(
    "9 jobs do not fit on 2 machines with cap 4; use cap 5 or 3 machines",
  );
});
