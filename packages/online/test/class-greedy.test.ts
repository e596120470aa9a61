import { verify } from "@evenkeel/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createClassGreedyScheduler } from "../src/index.js";
import { checkGuarantee, refusal, revived, revivedWith } from "./streams.js";

/** The least makespan over all placements that keep the cap on classes. */
function classOptimum(jobs, speeds, cap) {
  let best = Infinity;
  for (let code = 0; code < speeds.length ** jobs.length; code++) {
    const held = speeds.map((_, i) =>
      jobs.filter((_, j) => Math.floor(code / speeds.length ** j) % speeds.length === i),
    );
    if (held.some((list) => new Set(list.map((job) => job.name ?? job)).size > cap)) continue;
    const loads = held.map((list, i) => list.reduce((sum, job) => sum + job.size, 0) / speeds[i]);
    best = Math.min(best, Math.max(...loads));
  }
  return best;
}

test("with classes and speeds, it keeps its ratio and refuses only what cannot fit", () => {
  const job = fc.record({
    size: fc.nat(20),
    name: fc.constantFrom("a", "b", "", "__proto__", undefined),
  });
  const speedLists = fc.array(fc.constantFrom(0.5, 1, 3), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      fc.array(job, { maxLength: 6 }),
      speedLists,
      fc.boolean(),
      fc.integer({ min: 1, max: 3 }),
      (jobs, list, equal, cap) => {
        const speeds = equal ? undefined : list;
        const scheduler = createClassGreedyScheduler({ machines: list.length, cap, speeds });
        const present = [];
        jobs.forEach(({ size, name }, id) => {
          const best = classOptimum([...present, { size, name }], speeds ?? list.map(() => 1), cap);
          const copy = revived(scheduler);
          if (best === Infinity) {
            expect(() => scheduler.add(id, size, name)).toThrow(
              refusal("DOES_NOT_FIT", "new class"),
            );
            expect(scheduler.save()).toEqual(copy.save());
            return;
          }
          present.push({ size, name });
          expect(scheduler.add(id, size, name)).toEqual(copy.add(id, size, name));
          const plan = scheduler.plan();
          expect(verify(plan).problems).toEqual([]);
          expect([copy.loads, copy.makespan]).toEqual([plan.loads, plan.makespan]);
          expect(Math.max(scheduler.lowerBound, plan.lowerBound)).toBeLessThanOrEqual(best);
          expect(scheduler.makespan).toBeLessThanOrEqual(
            scheduler.guarantee.ratio * best * (1 + 1e-12),
          );
        });
      },
    ),
  );
});

test("keeps its guarantee on jobs without a class", () =>
  checkGuarantee(createClassGreedyScheduler));

test("keeps a class together past the cap in jobs, and so reaches the ratio m", () => {
  const scheduler = createClassGreedyScheduler({ machines: 3, cap: 1 });
  for (const id of [1, 2, 3]) scheduler.add(id, 1, "red");
  expect(scheduler.loads).toEqual([scheduler.guarantee.ratio, 0, 0]);
  expect(scheduler.plan()).toMatchObject({
    cap: null,
    classCap: 1,
    classes: ["red", "red", "red"],
  });
});

test("a new class goes where its first job is done soonest", () => {
  const speeds = [1, 4];
  const scheduler = createClassGreedyScheduler({ machines: 2, speeds });
  speeds[0] = 100;
  const machines = [8, 8, 2].map((size, id) => scheduler.add(id, size).machine);
  expect(machines).toEqual([1, 1, 0]);
  expect(scheduler).toMatchObject({ loads: [2, 4], makespan: 4, guarantee: { ratio: 5 } });
});

test.each([[[1]], [[1, 0]], [[1e-300, 1e300]]])(
  "refuses the speeds %j for two machines",
  (speeds) => {
    expect(() => createClassGreedyScheduler({ machines: 2, speeds })).toThrow(
      refusal("INVALID_OPTION", "speed"),
    );
  },
);

test("refuses a job whose time would overflow", () => {
  const scheduler = createClassGreedyScheduler({ machines: 1, speeds: [1e-10] });
  expect(() => scheduler.add("a", 1e300)).toThrow(refusal("TOTAL_OVERFLOW", "1e-10"));
});

test("refuses a state that splits a class", () => {
  const scheduler = createClassGreedyScheduler({ machines: 2 });
  for (const name of ["a", "b"]) scheduler.add(name, 1, name);
  expect(() => revivedWith(scheduler, { classes: ["a", "a"] })).toThrow(
    refusal("INVALID_INPUT", '"a"'),
  );
});
