import fc from "fast-check";
import { expect, test } from "vitest";
import { heavyCount } from "../../src/two-machines/pattern.js";

test("the count agrees with a walk along the positions", () => {
  fc.assert(
    fc.property(fc.nat(20), fc.nat(20), fc.nat(20), fc.nat(40), (...numbers) => {
      const [heavySlots, lightSlots, prefix, end] = numbers;
      const pattern = { heavySlots, lightSlots, prefix, end };
      let heavy = 0;
      for (let position = 1; position <= heavySlots + lightSlots; position++) {
        const offered = position > prefix && position <= end && (position - prefix) % 2 === 1;
        const lightIsFull = position - 1 - heavy === lightSlots;
        if (lightIsFull || (offered && heavy < heavySlots)) heavy++;
        expect(heavyCount(pattern, position)).toBe(heavy);
      }
    }),
  );
});

test("with no cap the alternation never ends, and an endless prefix takes everything", () => {
  const pattern = { heavySlots: Infinity, lightSlots: Infinity, prefix: 3, end: Infinity };
  expect([3, 4, 5, 6, 1003].map((i) => heavyCount(pattern, i))).toEqual([0, 1, 1, 2, 500]);
  expect(heavyCount({ ...pattern, prefix: Infinity }, 1003)).toBe(0);
});
