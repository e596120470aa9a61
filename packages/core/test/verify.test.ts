import { expect, test } from "vitest";
import { verify } from "../src/index.js";

const plan = {
  machines: 2,
  cap: 2,
  ids: ["a", "b", "c"],
  sizes: [4, 2, 1],
  assignment: [0, 1, 1],
  loads: [4, 3],
  makespan: 4,
  lowerBound: 4,
  optimal: true,
};

test("accepts a true plan, and recounts it", () => {
  expect(verify(plan)).toEqual({
    valid: true,
    problems: [],
    loads: [4, 3],
    makespan: 4,
    bound: { value: 4, reason: { kind: "largest", id: "a" } },
  });
});

test.each([
  [{ cap: 1 }, "machine 1 holds 2 jobs, but the cap is 1"],
  [{ cap: "even", assignment: [1, 1, 1] }, "machine 0 holds 0 jobs, but even counts are from 1"],
  [{ assignment: [0, 1, 2] }, 'job "c" is on machine 2, which does not exist'],
  [{ assignment: [0, 1] }, "of one length"],
  [{ ids: ["a", "b", "a"] }, 'job "a" is placed twice'],
  [{ sizes: [4, -2, 1] }, 'job "b" has size -2'],
  [{ loads: [4, 2] }, "machine 1 claims load 2, but its jobs make 3"],
  [{ makespan: 3 }, "claims makespan 3"],
  [{ makespan: NaN }, "claims makespan NaN"],
  [{ lowerBound: 5 }, "the lower bound 5 is above the makespan 4"],
  [{ lowerBound: 3.5 }, "claims to be optimal"],
  [{ classCap: 1, classes: ["x", "x", "y"] }, "machine 1 holds 2 classes"],
  [{ speeds: [2, 1] }, "machine 0 claims load 4, but its jobs make 2"],
])("finds the fault in %j", (change, problem) => {
  const verdict = verify({ ...plan, ...change });
  expect(verdict.valid).toBe(false);
  expect(verdict.problems[0]).toContain(problem);
});

test("compares the plan with the jobs that it should hold", () => {
  const jobs = [
    { id: "a", size: 4 },
    { id: "b", size: 3 },
    { id: "d", size: 1 },
  ];
  expect(verify(plan, { jobs }).problems).toEqual([
    'job "b" has size 3, but 2 in the plan',
    'job "d" is missing from the plan',
    'job "c" is in the plan, but not among the jobs',
  ]);
});

test("calls machines by the names given", () => {
  const { problems } = verify({ ...plan, cap: 1 }, { machineNames: ["east", "west"] });
  expect(problems[0]).toContain('machine "west"');
});

test("answers, and does not throw, when given something that is no plan", () => {
  for (const junk of [null, undefined, 7, {}]) expect(verify(junk).valid).toBe(false);
});
