import { readFileSync } from "node:fs";
import { seededRandom } from "@evenkeel/core/internal";
import { describe, expect, test } from "vitest";
import { refereed } from "../../../test/support/referee.js";
import {
  createGuardedScheduler,
  createTwoLaneScheduler,
  restoreGuardedScheduler,
} from "../src/index.js";
import { auditor } from "./guard-audit.js";
import { checkGuarantee, drawn, feed, refusal, revived } from "./streams.js";

const seed = Number(process.env.SEED ?? 1);
const skewed = (count) => drawn(count, 5, (random) => Math.ceil(100 * -Math.log(1 - random())));

/** The machine with a free slot that scores highest. */
const best = (score) => (view, cap) =>
  view.counts
    .map((count, i) => ({ i, score: count < cap ? score(view.loads[i], count, i) : -Infinity }))
    .reduce((a, b) => (b.score > a.score ? b : a)).i;

const HOSTILE = {
  "the heaviest": best((load) => load),
  "the fullest": best((_, count) => count),
  "the lightest": best((load) => -load),
  "the first, even when full": () => 0,
  "any but the first": best((_, count, i) => (i === 0 ? -1e9 : -count)),
  "the first for all but dust": (view, cap, size) =>
    size > 0.001 ? 0 : HOSTILE["any but the first"](view, cap),
  "a random one": (view, _, __, random) => Math.floor(random() * view.loads.length),
};

const SIZES = {
  "just above what the laggard affords": (audit) =>
    Math.min(1.001 * audit.affordable(), audit.unit()) || 1,
  "the same amid dust": (audit, id) =>
    id < 2 ? 1 - id / 2 : id % 7 > 0 ? 0 : Math.min(1.001 * audit.affordable(), 1),
  "waves of dust, each with a few large jobs": (_, id) => (id % 160 < 8 ? 1 / (1 + (id % 160)) : 0),
  "the first machine filled to its limit, and then dust": (audit, id) =>
    id < 2 ? Math.min(0.9999 * audit.affordable(0), 1) || 1 : 0,
  "just above what the first machine affords": (audit) =>
    Math.min(1.001 * audit.affordable(0), 1) || 1,
  "dust between giants": (audit, _, random) => (random() < 0.1 ? audit.unit() || 1 : 0),
  "dust after a few large jobs": (_, id) => (id < 6 ? 1 : 1e-4),
  "a rising ladder": (_, id) => 1.1 ** id,
  "a heavy tail": (_, __, random) => (1 - random()) ** -2,
};

/** Fills every slot under audit. */
function play(shape, rule, sizeOf) {
  const random = seededRandom(seed);
  const audit = auditor(shape);
  let wanted;
  const propose = ({ size }, view) => (wanted = rule(view, shape.cap, size, random));
  const scheduler = createGuardedScheduler({ ...shape, propose });
  for (let id = 0; id < shape.machines * shape.cap; id++) {
    const size = sizeOf(audit, id, random);
    audit.check(size, scheduler.add(id, size).machine, wanted);
  }
  return audit.seen;
}

describe("the guard", () => {
  test("keeps both invariants under hostile rules and sizes, and overrules only to keep them", () => {
    const seen = {};
    for (const [machines, cap] of [
      [3, 9],
      [4, 1],
      [5, 12],
      [9, 2],
      [12, 20],
      [33, 3],
      [40, 12],
    ]) {
      for (const rule of Object.values(HOSTILE)) {
        for (const sizeOf of Object.values(SIZES)) {
          for (const [kind, count] of Object.entries(play({ machines, cap }, rule, sizeOf))) {
            seen[kind] = (seen[kind] ?? 0) + count;
          }
        }
      }
    }
    // Every reason for a forced move came up, and so did a roomiest machine that had to decline.
    for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(20);
  });

  test("keeps them where 3^f overflows and ρ^−T underflows", () => {
    const rule = HOSTILE["any but the first"];
    const seen = play({ machines: 8, cap: 2500 }, rule, SIZES["dust after a few large jobs"]);
    expect(seen.price).toBeGreaterThan(1000);
  });

  test("keeps them around two-lane, and saves it from its trap", () => {
    const shape = { machines: 20, cap: 20 };
    const sizes = [...Array(20).fill(1), 380, ...Array(361).fill(20), ...Array(18).fill(1e6)];
    const [guarded, bare] = [createGuardedScheduler(shape), createTwoLaneScheduler(shape)];
    const audit = auditor(shape);
    feed(guarded, sizes).forEach((machine, id) => audit.check(sizes[id], machine));
    feed(bare, sizes);
    expect([guarded, bare].map(({ makespan }) => Math.floor(makespan / 1e6))).toEqual([3, 18]);
  });

  test.each([2 ** -1074, 2 ** 1012])("decides alike when all sizes are %d times as large", (by) => {
    const sizes = drawn(200, 2, (random) => Math.floor(8 * random() ** 4));
    const propose = (_, view) => HOSTILE["the heaviest"](view, 10);
    const placed = (list) => feed(createGuardedScheduler({ machines: 20, cap: 10, propose }), list);
    expect(placed(sizes.map((size) => size * by))).toEqual(placed(sizes));
  });

  test("limits the load under a cap that can never fill", () => {
    const cap = Number.MAX_SAFE_INTEGER;
    const scheduler = createGuardedScheduler({ machines: 100, cap, propose: () => 0 });
    feed(scheduler, Array(100).fill(1));
    expect(scheduler.makespan).toBe(5);
  });
});

describe("with no rule of the user's", () => {
  test("it keeps its guarantee", () => checkGuarantee(createGuardedScheduler));

  test.each([
    { machines: 16, cap: 50, expectedJobs: 300 },
    { machines: 16 },
    { machines: 2, cap: 150 },
  ])("it places an ordinary stream as two-lane does, with %j", (options) => {
    const [guarded, bare] = [createGuardedScheduler(options), createTwoLaneScheduler(options)];
    expect(feed(guarded, skewed(300))).toEqual(feed(bare, skewed(300)));
  });
});

test.each([
  [{ machines: 50, cap: 50 }, 6.73, 6.73],
  [{ machines: 50, cap: 4 }, 4, 4],
  [{ machines: 2, cap: 50 }, 2, 2],
  [{ machines: 50 }, 1.98, 50],
])("with %j the ratio is %d, and %d for a user's rule even after a restore", (shape, own, any) => {
  expect(revived(createGuardedScheduler(shape)).guarantee).toEqual({ ratio: own, migration: 0 });
  const scheduler = createGuardedScheduler({ ...shape, propose: () => 0 });
  for (const one of [scheduler, revived(revived(scheduler))]) expect(one.guarantee.ratio).toBe(any);
});

describe("propose", () => {
  const shape = { machines: 3, cap: 2 };

  test.each([1, 2, 3, 8])("cannot break the guarantee on %i machines", (machines) => {
    for (const cap of [1, 3, null]) {
      const referee = refereed(createGuardedScheduler({ machines, cap, propose: () => 0 }));
      skewed(Math.min(8, machines * (cap ?? 8))).forEach((size, id) => referee.add(id, size));
    }
  });

  test("sees the job, and the machines as they are before it", () => {
    const calls = [];
    const propose = (job, { loads, counts }) => calls.push([job, loads, counts]);
    const scheduler = createGuardedScheduler({ ...shape, propose });
    scheduler.add("a", 5);
    expect(() => scheduler.add("a", 1)).toThrow(refusal("DUPLICATE_ID", '"a"'));
    scheduler.add("b", 7);
    expect(calls).toEqual([
      [{ id: "a", size: 5 }, [0, 0, 0], [0, 0, 0]],
      [{ id: "b", size: 7 }, [0, 5, 0], [0, 1, 0]],
    ]);
  });

  test("changes nothing by writing to what it is handed", () => {
    function propose(job, view) {
      const machine = view.loads.indexOf(Math.min(...view.loads));
      Object.assign(job, { id: "other", size: NaN });
      view.loads.fill(-1);
      view.counts.length = 0;
      return machine;
    }
    const scheduler = createGuardedScheduler({ ...shape, propose });
    expect(feed(scheduler, [3, 2, 1, 4])).toEqual([0, 1, 2, 2]);
    expect(scheduler.plan()).toMatchObject({ ids: [0, 1, 2, 3], loads: [3, 2, 5] });
  });

  const returning = (value, text) => [text, () => value, refusal("RULE_BROKEN", text)];
  const own = new RangeError("mine");

  test.each([
    returning(3, 'returned 3 for job "b"; return a whole number from 0 to 2'),
    returning(-1, "returned -1"),
    returning(0.5, "returned 0.5"),
    returning(NaN, "returned NaN"),
    returning("1", 'returned "1"'),
    returning(undefined, "returned undefined"),
    returning(Promise.resolve(1), "returned an object"),
    ["added a job", (scheduler) => scheduler.add("c", 1), refusal("RULE_BROKEN", 'adds job "c"')],
    [
      "threw",
      () => {
        throw own;
      },
      own,
    ],
  ])("that %s has the job refused, and may try again", (_, mistake, error) => {
    let rule = () => 1;
    const scheduler = createGuardedScheduler({ ...shape, propose: () => rule(scheduler) });
    scheduler.add("a", 1);
    const before = scheduler.save();
    rule = mistake;
    expect(() => scheduler.add("b", 1)).toThrow(error);
    expect(scheduler.save()).toEqual(before);
    rule = () => scheduler.machineOf("a") + 1;
    expect(scheduler.add("b", 1).machine).toBe(2);
  });

  test.each([null, "greedy", 0])("of %j is refused", (propose) => {
    const error = refusal("INVALID_OPTION", "propose must be a function");
    expect(() => createGuardedScheduler({ ...shape, propose })).toThrow(error);
    const state = createGuardedScheduler(shape).save();
    expect(() => restoreGuardedScheduler(state, { propose })).toThrow(error);
  });
});

describe("a saved state", () => {
  const shape = { machines: 12, cap: 9 };
  const propose = (_, view) => HOSTILE["the heaviest"](view, shape.cap);
  const sizes = drawn(108, 4, (random) => Math.floor(3 * random() ** 3));

  test("goes on identically when it is given its propose again, ties included", () => {
    const unbroken = createGuardedScheduler({ ...shape, propose });
    sizes.forEach((size, id) => {
      const state = JSON.parse(JSON.stringify(unbroken.save()));
      const resumed = restoreGuardedScheduler(state, { propose });
      expect(resumed.add(id, size)).toEqual(unbroken.add(id, size));
    });
  });

  test("goes on with two-lane otherwise, and keeps the invariants", () => {
    const audit = auditor(shape);
    let scheduler = createGuardedScheduler({ ...shape, propose });
    sizes.forEach((size, id) => {
      if (id === 50) scheduler = revived(scheduler);
      audit.check(size, scheduler.add(id, size).machine);
    });
  });

  test("of another algorithm is refused, since its jobs were placed with no guard", () => {
    const file = new URL("../../../test/frozen/state-v1-two-lane.json", import.meta.url);
    expect(() => restoreGuardedScheduler(JSON.parse(readFileSync(file, "utf8")))).toThrow(
      refusal("NOT_APPLICABLE", "two-lane"),
    );
  });

  test("is refused if propose is passed in place of the options", () => {
    const state = createGuardedScheduler(shape).save();
    expect(() => restoreGuardedScheduler(state, propose)).toThrow(
      refusal("INVALID_OPTION", "options"),
    );
  });
});
