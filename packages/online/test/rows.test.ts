import { verify } from "@evenkeel/core";
import { expect, test } from "vitest";
import { createGreedyScheduler, createRowsScheduler } from "../src/index.js";
import { audited } from "./row-audit.js";
import {
  checkGuarantee,
  drawn,
  feed,
  greedyTrap,
  refusal,
  revived,
  revivedWith,
} from "./streams.js";

const STREAMS = {
  rising: (random, i) => 1.06 ** i * (1 + random()),
  falling: (random, i, count) => 2 ** ((-24 * i) / count) * (1 + random()),
  "heavy-tailed": (random) => (1 - random()) ** -3,
  zeros: () => 0,
  "zeros among others": (random) => (random() < 0.6 ? 0 : 2 ** (16 * random())),
  "near the last group": (random, i) => (i === 0 ? 1 : 2 ** -Math.floor(10 + 8 * random())),
  "far apart": (random) => [5e-324, 1e-320, 1e-310, 1, 1e300][Math.floor(5 * random() ** 3)],
};

const SHAPES = [
  [3, 50],
  [4, 51],
  [2, 64],
  [5, 67],
  [3, 92],
  [1, 131],
  [3, 183],
  [2, 257],
  [2, 400],
];

test.each(Object.keys(STREAMS))("keeps its rows in order until every slot is full: %s", (name) => {
  for (const [machines, cap] of SHAPES) {
    const scheduler = createRowsScheduler({ machines, cap });
    const sizes = drawn(machines * cap, cap, STREAMS[name]);
    sizes.forEach(audited(scheduler));
    expect(verify(scheduler.plan(), { jobs: sizes }).problems).toEqual([]);
  }
});

test("keeps its rows in order on more machines than one scan covers", () => {
  const scheduler = createRowsScheduler({ machines: 35, cap: 66 });
  drawn(35 * 40, 1, STREAMS["zeros among others"]).forEach(audited(scheduler));
  expect(scheduler.rows().filter((row) => row.role === "removed").length).toBeGreaterThan(10);
});

// On two machines. With 64 rows ℓ is 12, and with 63 it is 11.
const LAST = 2 ** -12;

test.each([
  ["case 1", 70, [1, 1, 1, 1]],
  ["case 2", 64, [1, LAST, LAST, LAST, LAST]],
  ["case 3", 65, [1, LAST, 1, 1, 1]],
  ["case 3, full row", 64, [1, 1, LAST, LAST, LAST, 1, 1]],
  ["small row", 70, [1, 1, 0, 2 ** -20, 0]],
  ["small row with merge", 64, [1, LAST, ...Array(7).fill(0)]],
  ["small row with merge, full row", 64, [1, LAST, LAST, LAST, ...Array(7).fill(0)]],
  ["structure ends at 48", 50, [1, 1, 1, 1]],
  ["structure ends at 49", 50, [0, 0]],
])("reaches the repair %j, and goes on from it alike when restored", (repair, cap, sizes) => {
  const scheduler = createRowsScheduler({ machines: 2, cap });
  const add = audited(scheduler);
  expect(sizes.map(add)).toContain(repair);

  const copy = revived(scheduler);
  const rest = drawn(2 * cap - sizes.length, 1, STREAMS["near the last group"]);
  rest.forEach(add);
  feed(copy, rest);
  expect(copy.rows()).toEqual(scheduler.rows());
});

test("a new largest size leaves each row its group and its jobs", () => {
  const scheduler = createRowsScheduler({ machines: 3, cap: 50 });
  feed(scheduler, [4, 2, 1024, 512]);
  expect(scheduler.rows().filter((row) => row.slots.some((id) => id !== null))).toEqual([
    { role: "pure", group: 0, slots: [0, null, 2] },
    { role: "pure", group: 1, slots: [null, 1, null] },
    { role: "mixed", group: 1, slots: [null, 3, null] },
  ]);
});

test.each([130, null])("goes on identically from a state saved at any time, with cap %s", (cap) => {
  for (const stream of ["zeros among others", "near the last group"]) {
    const unbroken = createRowsScheduler({ machines: 3, cap });
    let broken = createRowsScheduler({ machines: 3, cap });
    drawn(390, 2, STREAMS[stream]).forEach((size, id) => {
      if (id % 3 === 0) broken = revived(broken);
      expect(broken.add(id, size)).toEqual(unbroken.add(id, size));
    });
    expect(broken.save()).toEqual(unbroken.save());
  }
});

test("keeps its guarantee", () => checkGuarantee(createRowsScheduler));

test("keeps its ratio in the trap that costs greedy 150 times the optimum", () => {
  const large = 2 ** 20;
  const [rows, greedy] = [createRowsScheduler, createGreedyScheduler].map((create) => {
    const scheduler = create({ machines: 150, cap: 151 });
    feed(scheduler, greedyTrap(151, large));
    return scheduler;
  });
  expect(greedy.makespan / (large + 2)).toBeGreaterThan(149.9);
  expect(rows.guarantee.ratio).toBe(120);
  // Only the last 49 rows, which take any job, fall into the trap.
  expect(rows.makespan / large).toBeLessThan(49);
});

test.each([null, Number.MAX_SAFE_INTEGER])("needs no table of slots with cap %s", (cap) => {
  const scheduler = createRowsScheduler({ machines: 100_000, cap });
  feed(scheduler, [1, ...Array(50_000).fill(0)]);
  expect(scheduler).toMatchObject({ makespan: 1, guarantee: { ratio: 120 } });
  expect(() => scheduler.rows()).toThrow(refusal("LIMIT_EXCEEDED", "plan()"));
});

test("with no cap, shows the rows of the groups and those in use", () => {
  const scheduler = createRowsScheduler({ machines: 2 });
  feed(scheduler, [1, 0]);
  expect(scheduler.rows().slice(2 * 53)).toEqual([
    { role: "small", group: null, slots: [null, 1] },
  ]);
});

test.each([
  { used: 3 },
  { small: [0] },
  { pure: [] },
  { rowOfJob: [0, 0, 99] },
  { rowOfJob: [0, 0, 0] },
])("refuses a state with %j", (changes) => {
  const scheduler = createRowsScheduler({ machines: 2, cap: 60 });
  feed(scheduler, [1, 1, 1]);
  expect(() => revivedWith(scheduler, changes)).toThrow(refusal("INVALID_INPUT", "damaged"));
});
