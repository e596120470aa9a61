// Inputs for property tests.
import fc from "fast-check";

/** Each list draws on one kind of size: ties, whole numbers, decimals, or scales far apart. */
export function sizeLists(maxLength) {
  const kinds = [
    fc.integer({ min: 0, max: 4 }),
    fc.integer({ min: 0, max: 100 }),
    fc.integer({ min: 50, max: 100 }),
    fc.integer({ min: 0, max: 3000 }).map((cents) => cents / 100),
    fc.integer({ min: -60, max: 60 }).map((power) => 1.3 ** power),
    fc.constantFrom(0, 1e-9, 0.1, 0.2, 0.3, 1, 7, 1e9, 2 ** 53),
  ];
  return fc.oneof(...kinds.map((kind) => fc.array(kind, { maxLength, size: "max" })));
}

/** Sizes that fit their machines, under a tight cap, a loose one or none. */
export function instances({ jobs = 10, machines = 4 } = {}) {
  return fc
    .tuple(
      sizeLists(jobs),
      fc.integer({ min: 1, max: machines }),
      fc.constantFrom(0, 0, 1, 3, null),
    )
    .map(([sizes, machines, slack]) => ({
      sizes,
      machines,
      cap: slack === null ? null : Math.max(1, Math.ceil(sizes.length / machines)) + slack,
    }));
}
