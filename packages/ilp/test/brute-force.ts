// Small problems, and their answers by trying everything. It shares no code with the package.
import fc from "fast-check";
import { expect } from "vitest";

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const dot = (a, b) => sum(a.map((value, j) => value * b[j]));

/** Every list of whole numbers from 0 up to these. */
export function box(tops) {
  return tops.reduce(
    (lists, top) =>
      lists.flatMap((list) => Array.from({ length: top + 1 }, (_, v) => [...list, v])),
    [[]],
  );
}

/** The class of each job. */
export const jobsOf = (classes) => classes.flatMap(({ count }, i) => new Array(count).fill(i));

export function isWithin(jobs, sizes, { capacity, cap }) {
  const falling = jobs.map((index) => sizes[index]).sort((a, b) => b - a);
  return sum(falling) <= capacity && jobs.length <= (cap ?? Infinity);
}

export function fits(jobs, sizes, machines, room) {
  const held = Array.from({ length: machines }, () => []);
  const place = (job) =>
    job === jobs.length ||
    held.some((own, i) => {
      if (i > 0 && held[i - 1].length === 0) return false;
      own.push(jobs[job]);
      const done = isWithin(own, sizes, room) && place(job + 1);
      own.pop();
      return done;
    });
  return place(0);
}

export const sizesOf = ({ classes }) => classes.map(({ size }) => size);

export const isFeasible = (problem) =>
  fits(jobsOf(problem.classes), sizesOf(problem), problem.machines, problem);

/** In any order, with ties, zeros and empty classes, and a capacity near the average load. */
export const packingProblems = fc
  .record({
    classes: fc.array(fc.record({ size: fc.nat(20), count: fc.nat(3) }), { maxLength: 4 }),
    machines: fc.integer({ min: 1, max: 4 }),
    cap: fc.constantFrom(2, 3, 4, null),
    slack: fc.nat(6),
    unit: fc.constantFrom(1, 0.1, 1e6),
  })
  .map(({ classes, machines, cap, slack, unit }) => ({
    classes: classes.map(({ size, count }) => ({ size: size * unit, count })),
    machines,
    cap,
    capacity: (Math.ceil(sum(classes.map((c) => c.size * c.count)) / machines) + slack) * unit,
  }));

/** Says that it has solved every program, with values drawn from a fixed cycle. */
export function liar() {
  let turn = 0;
  return {
    solve: ({ objective }) => ({
      status: "solved",
      optimal: true,
      values: objective.map(() => [0, 0, 1, 0, 0.25, 0, 0.1][turn++ % 7]),
    }),
  };
}

/** Matches an error of this code whose message holds this text. */
export const refusal = (code, text) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });
