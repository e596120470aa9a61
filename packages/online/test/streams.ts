// What the tests of the online schedulers share.
import { restoreScheduler } from "@evenkeel/core";
import { fingerprint, seededRandom } from "@evenkeel/core/internal";
import fc from "fast-check";
import { expect } from "vitest";
import { instances } from "../../../test/support/instances.js";
import { refereed } from "../../../test/support/referee.js";
import { onlineAlgorithms } from "../src/index.js";

export function refusal(code, text) {
  return expect.objectContaining({ code, message: expect.stringContaining(text) });
}

/** Adds the sizes under the next numbers, and returns the machine of each. */
export function feed(scheduler, sizes) {
  return sizes.map((size) => scheduler.add(scheduler.jobCount, size).machine);
}

export function drawn(count, seed, size) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => size(random, i, count));
}

export function revived(scheduler) {
  return restoreScheduler(JSON.parse(JSON.stringify(scheduler.save())), onlineAlgorithms);
}

/** Restores a state with other entries in its memory, and a checksum that matches them. */
export function revivedWith(scheduler, changes) {
  const state = scheduler.save();
  const memory = { ...state.memory, ...changes };
  const checksum = fingerprint([
    state.algorithm,
    state.options,
    state.jobs,
    state.departed,
    memory,
  ]);
  return restoreScheduler({ ...state, memory, checksum }, onlineAlgorithms);
}

/** The contract and the ratio after every arrival, and the same choices after every restore. */
export function checkGuarantee(create, arbitrary = instances({ jobs: 9 })) {
  fc.assert(
    fc.property(arbitrary, ({ sizes, machines, cap }) => {
      const scheduler = create({ machines, cap }, sizes);
      const referee = refereed(scheduler);
      sizes.forEach((size, id) => {
        const copy = revived(scheduler);
        expect(referee.add(id, size)).toEqual(copy.add(id, size));
      });
    }),
  );
}

/**
 * For k − 1 machines with cap k: one job of size 1, dust that fills all other machines if it is
 * spread by load, and k − 1 jobs of size `large`. Each machine can take one of those and k − 1
 * others, so the optimum is below `large + 2`.
 */
export function greedyTrap(cap, large) {
  return [1, ...Array((cap - 2) * cap).fill(2 ** -30), ...Array(cap - 1).fill(large)];
}
