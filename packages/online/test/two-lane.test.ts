import { lowerBound } from "@evenkeel/core";
import { expect, test } from "vitest";
import { createGreedyScheduler, createTwoLaneScheduler } from "../src/index.js";
import { checkGuarantee, drawn, feed, greedyTrap, refusal, revived } from "./streams.js";

const skewed = (count, seed) =>
  drawn(count, seed, (random) => Math.ceil(100 * -Math.log(1 - random())));

test("sends a small job to the heaviest of the machines with most free slots", () => {
  const scheduler = createTwoLaneScheduler({ machines: 3, cap: 2 });
  expect(feed(scheduler, [5, 6, 7, 1, 1, 9])).toEqual([0, 1, 2, 2, 1, 0]);
});

test.each([undefined, 5])("keeps its guarantee with expectedJobs %s", (expectedJobs) => {
  checkGuarantee((options) => createTwoLaneScheduler({ ...options, expectedJobs }));
});

test.each([undefined, 100, 200])(
  "agrees with a scan of all machines, with expectedJobs %s",
  (expectedJobs) => {
    const [machines, cap] = [11, 20];
    let scheduler = createTwoLaneScheduler({ machines, cap, expectedJobs });
    const books = Array.from({ length: machines }, (_, machine) => ({
      machine,
      load: 0,
      free: cap,
    }));
    let total = 0;
    skewed(machines * cap, 3).forEach((size, id) => {
      total += size;
      const open = books.filter(({ free }) => free > 0);
      const [lightest] = open.toSorted((a, b) => a.load - b.load);
      const [roomiest] = open.toSorted((a, b) => b.free - a.free || b.load - a.load);
      const toCome = (id < expectedJobs ? expectedJobs : machines * cap) - id - 1;
      const spare = lightest.free - 1 >= (0.75 * toCome) / machines;
      const chosen = size >= total / (id + 1) || spare ? lightest : roomiest;
      if (id % 37 === 0) scheduler = revived(scheduler);
      expect(scheduler.add(id, size).machine).toBe(chosen.machine);
      chosen.load += size;
      chosen.free--;
    });
  },
);

test.each([{}, { cap: 1e9 }, { cap: 300, expectedJobs: 300 }])("is greedy with %j", (options) => {
  const sizes = [1e6, ...skewed(299, 1)];
  expect(feed(createTwoLaneScheduler({ machines: 2, ...options }), sizes)).toEqual(
    feed(createGreedyScheduler({ machines: 2 }), sizes),
  );
});

test("under a tight cap, it ends less than half as far above the bound as greedy", () => {
  const options = { machines: 16, cap: 12 };
  function excess(create) {
    let sum = 0;
    for (let seed = 0; seed < 30; seed++) {
      const sizes = skewed(192, seed);
      const scheduler = create(options);
      feed(scheduler, sizes);
      sum += scheduler.makespan / lowerBound(sizes, options).value - 1;
    }
    return sum;
  }
  expect(excess(createTwoLaneScheduler)).toBeLessThan(excess(createGreedyScheduler) / 2);
});

test("stays out of the greedy trap", () => {
  const scheduler = createTwoLaneScheduler({ machines: 20, cap: 21 });
  feed(scheduler, greedyTrap(21, 1000));
  expect(scheduler.makespan).toBeLessThan(2002);
});

test("refuses a hint that is no count", () => {
  expect(() => createTwoLaneScheduler({ machines: 2, expectedJobs: -1 })).toThrow(
    refusal("INVALID_OPTION", "expectedJobs"),
  );
});
