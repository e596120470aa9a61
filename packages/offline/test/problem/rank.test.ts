import { expect, test } from "vitest";
import { seededRandom } from "@evenkeel/core/internal";
import { rank } from "../../src/problem/rank.js";

const random = seededRandom(7);
const KINDS = {
  "spread evenly": () => 1000 * random(),
  "of every scale": () => 2 ** (2090 * random() - 1074),
  "with many ties and zeros": () => Math.floor(50 * random()),
  "all equal": () => 7.3,
  "all zero": () => 0,
  "a few bits apart": () => 1 + Number.EPSILON * Math.floor(5000 * random()),
  "on both sides of a word of bits": () => 1 + 2 ** -20 + 2 ** -45 * (random() - 0.5),
  "nearly equal, with outliers": () => (random() < 0.01 ? 1e200 * random() : 5 + 1e-9 * random()),
  "below the normal doubles": () => Number.MIN_VALUE * Math.floor(1e11 * random() ** 9),
};

test.each(Object.keys(KINDS))("agrees with a stable sort on sizes %s", (kind) => {
  for (const count of [0, 1, 2, 31, 32, 33, 1000, 70_000]) {
    const sizes = new Float64Array(count).map(KINDS[kind]);
    const expected = Array.from(sizes.keys()).sort((a, b) => sizes[b] - sizes[a]);
    const { falling, order } = rank(sizes, null);
    const wrong = expected.findIndex((job, i) => order[i] !== job || falling[i] !== sizes[job]);
    expect(wrong).toBe(-1);
  }
});

test("orders equal sizes by id, numbers first", () => {
  const { order } = rank(Float64Array.of(1, 1, 5, 1, 1), ["b", 10, "z", "B", 9]);
  expect([...order]).toEqual([2, 4, 1, 3, 0]);
});

test.each([2, 31, 32, 500])("orders a run of %i equal sizes by id", (count) => {
  const ids = Array.from({ length: count + 2 }, random);
  const sizes = new Float64Array(ids.length).map((_, job) => [0, 9][job] ?? 5);
  const ranked = Array.from(rank(sizes, ids).order, (job) => ids[job]);
  expect(ranked).toEqual([ids[1], ...ids.slice(2).sort((a, b) => a - b), ids[0]]);
});
