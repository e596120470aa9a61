import fc from "fast-check";
import { expect, test } from "vitest";
import { Tournament } from "../../src/numbers/tournament.js";

test("ranks finite keys as a stable sort does, after every change", () => {
  const key = fc.constantFrom(0, 1, 2, 3, Infinity);
  const changes = fc.array(fc.tuple(fc.nat(), key), { minLength: 1 });
  const property = fc.property(fc.array(key, { minLength: 1 }), changes, (start, changes) => {
    const keys = [...start];
    const tournament = new Tournament(keys.length, (index) => keys[index]);
    for (const [pick, value] of changes) {
      keys[pick % keys.length] = value;
      tournament.set(pick % keys.length, value);
      const order = [...keys.keys()].filter((i) => keys[i] < Infinity);
      order.sort((a, b) => keys[a] - keys[b]);
      const leaders = new Int32Array(4);
      expect(tournament.winner).toBe(order[0] ?? -1);
      expect([...leaders.subarray(0, tournament.leaders(leaders))]).toEqual(order.slice(0, 4));
    }
  });
  fc.assert(property, { numRuns: 500 });
});
