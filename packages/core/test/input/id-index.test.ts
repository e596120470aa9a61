import fc from "fast-check";
import { expect, test } from "vitest";
import { firstRepeat, IdIndex } from "../../src/input/id-index.js";

const anyId = fc.oneof(
  fc.nat(40),
  fc.nat(40).map(String),
  fc.nat(40).map((n) => n + 0.5),
);

test("agrees with a Map as ids come and go", () => {
  const property = fc.property(fc.array(anyId, { maxLength: 300, size: "max" }), (toggles) => {
    const ids = [];
    const index = new IdIndex(ids);
    const model = new Map();
    for (const id of toggles) {
      expect(index.find(id)).toBe(model.get(id) ?? -1);
      if (model.delete(id)) index.delete(id);
      else index.add(model.set(id, ids.push(id) - 1).get(id));
    }
    expect(index.size).toBe(model.size);
    expect(toggles.map((id) => index.find(id))).toEqual(toggles.map((id) => model.get(id) ?? -1));
  });
  fc.assert(property, { numRuns: 200 });
});

test("a number and its text are different ids, and 0 and -0 are the same", () => {
  expect(firstRepeat([7, "7", 0.5, "0.5"])).toBe(-1);
  expect(firstRepeat([0, "a", -0])).toBe(2);
});
