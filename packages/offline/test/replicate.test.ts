import { expect, test } from "vitest";
import { verify } from "@evenkeel/core";
import { replicate } from "../src/index.js";
import { refusal } from "./samples.js";

const experts = [
  { id: "hot", size: 60, host: [0, 1, 2] },
  { id: "warm", size: 28 },
  { id: "cold", size: 4, host: 3 },
];

test("each copy goes to the job with the largest size per copy, and copies stay apart", () => {
  const plan = replicate(experts, { machines: 4, extraCopies: 3, on: (expert) => expert.host });
  expect(plan.ids).toEqual(["hot", "hot#2", "hot#3", "warm", "warm#2", "cold"]);
  expect(plan.sizes).toEqual([20, 20, 20, 14, 14, 4]);
  expect(plan.assignment.slice(0, 3).toSorted()).toEqual([0, 1, 2]);
  expect(plan.groups[3].map((copy) => copy.item)).toEqual([experts[1], experts[2]]);
  expect(verify(plan).problems).toEqual([]);
});

test("no job gets more copies than there are machines", () => {
  expect(replicate(experts, { machines: 2, extraCopies: 2 }).sizes).toEqual([30, 30, 14, 14, 4]);
});

test.each([
  [experts, { extraCopies: 4 }, "DOES_NOT_FIT", "2 machines"],
  [experts, { extraCopies: -1 }, "INVALID_OPTION", "extraCopies"],
  [experts, { extraCopies: 1, together: () => 1 }, "NOT_APPLICABLE", "together"],
  [[...experts, { id: "hot#2", size: 1 }], { extraCopies: 1 }, "DUPLICATE_ID", '"hot#2"'],
])("refusal %#", (jobs, options, code, words) => {
  expect(() => replicate(jobs, { machines: 2, ...options })).toThrow(refusal(code, words));
});
