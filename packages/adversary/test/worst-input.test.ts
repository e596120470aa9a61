import {
  createGoldenScheduler,
  createGreedyScheduler,
  createGroupedScheduler,
} from "@evenkeel/online";
import { createScheduler } from "@evenkeel/robust";
import { expect, test } from "vitest";
import { optimum } from "../../../test/support/optimum.js";
import { findWorstInput } from "../src/index.js";
import { expectSoundWitness, failure } from "./players.js";

const PHI = (1 + Math.sqrt(5)) / 2;

/** A scheduler that makes this promise in place of its own. */
const claiming = (create, guarantee) => (settings) => {
  const scheduler = create(settings);
  return { add: (id, size) => scheduler.add(id, size), guarantee };
};

test.each([1, 2])("against golden, seed %i comes close to φ and does not pass it", (seed) => {
  const worst = findWorstInput(createGoldenScheduler, { machines: 2, cap: 2, seed });
  expect(worst.ratio).toBeGreaterThan(1.6);
  expect(worst.ratio).toBeLessThanOrEqual(PHI);
  expect(worst).toMatchObject({ promised: PHI, violated: false, violation: null });
});

test("the input replays, and its witness is optimal", () => {
  const worst = findWorstInput(createScheduler, { machines: 3, cap: 3, tries: 500 });
  const scheduler = createScheduler(worst.settings);
  worst.sizes.forEach((size, id) => scheduler.add(id, size));
  expect(worst.ratio).toBeGreaterThan(1);
  expect(worst.ratio).toBe(scheduler.makespan / optimum(worst.sizes, 3, 3));
  expectSoundWitness(worst);
});

test("greedy with no cap is shrunk to its textbook case", () => {
  const worst = findWorstInput(createGreedyScheduler, { machines: 2 });
  expect(worst).toMatchObject({ sizes: [1, 1, 2], ratio: 1.5, violated: false });
});

test("it exposes greedy's claim of 2 − 1/m under a cap", () => {
  const player = claiming(createGreedyScheduler, { ratio: 5 / 3 });
  const worst = findWorstInput(player, { machines: 3, cap: 3, tries: 1000 });
  expect(worst).toMatchObject({ violated: true, promised: 5 / 3, ratio: 3 });
  expect(worst.violation).toMatch(/promises 1.66/);
});

test("it exposes a claim that is half a percent too good", () => {
  const player = claiming(createGoldenScheduler, { ratio: 1.61 });
  const worst = findWorstInput(player, { machines: 2, cap: 2 });
  expect(worst.violated).toBe(true);
  expect(worst.ratio).toBeGreaterThan(1.61);
});

test("a promise that fails early comes before a higher ratio that is allowed", () => {
  const player = () => ({
    guarantee: { ratio: 1.5 },
    add(id) {
      if (id === 2) this.guarantee = { ratio: 4 };
      return { machine: 0 };
    },
  });
  const worst = findWorstInput(player, { machines: 4, tries: 500 });
  expect(worst).toMatchObject({ sizes: [1, 1], ratio: 2, promised: 1.5, violated: true });
});

test("a broken budget or cap is a result, with a short input", () => {
  const shape = { machines: 3, cap: 3 };
  const spender = findWorstInput(claiming(createScheduler, { migration: 1 }), shape);
  expect(spender.violation).toMatch(/migration 1 allows/);
  const stacker = findWorstInput(() => ({ add: () => ({ machine: 0 }) }), shape);
  expect(stacker).toMatchObject({ sizes: [0, 0, 0, 0], violated: true });
  expect(stacker.violation).toMatch(/the cap is 3/);
});

test("the seed alone decides what is tried", () => {
  function tried(seed) {
    const sizes = [];
    const add = (id, size) => (sizes.push(size), { machine: id % 2 });
    findWorstInput(() => ({ add }), { machines: 2, tries: 50, seed });
    return sizes;
  }
  expect(tried(5)).toEqual(tried(5));
  expect(tried(5)).not.toEqual(tried(6));
});

test.each([1, 19, Number.MAX_SAFE_INTEGER])(
  "grouped is never sent more than a maxSize of %i",
  (maxSize) => {
    const worst = findWorstInput(createGroupedScheduler, { machines: 2, maxSize, tries: 300 });
    expect(worst.violation).toBeNull();
    expect(worst.settings.maxSize).toBe(maxSize);
  },
);

test.each([
  [undefined, "INVALID_OPTION"],
  [{ machines: 2, cap: "even" }, "INVALID_OPTION"],
  [{ machines: 2, tries: 0 }, "INVALID_OPTION"],
  [{ machines: 2, seed: 0.5 }, "INVALID_OPTION"],
  [{ machines: 2, maxSize: 0.5 }, "INVALID_OPTION"],
  [{ machines: 2, cap: 2, jobs: 5 }, "DOES_NOT_FIT"],
  [{ machines: 2, jobs: 501 }, "LIMIT_EXCEEDED"],
  [{ machines: 501 }, "LIMIT_EXCEEDED"],
])("%j is refused as %s", (options, code) => {
  expect(() => findWorstInput(createGreedyScheduler, options)).toThrow(failure(code));
});
