import { expect, test } from "vitest";
import { createOnlineScheduler, onlineAlgorithms } from "../src/index.js";
import { refusal } from "./streams.js";

test.each([
  [{ machines: 500 }, "greedy"],
  [{ machines: 500, cap: Infinity }, "greedy"],
  [{ machines: 2, cap: 2 }, "golden"],
  [{ machines: 1, cap: 2 }, "guarded"],
  [{ machines: 2, cap: 3 }, "guarded"],
  [{ machines: 8, cap: 16 }, "guarded"],
  [{ machines: 121, cap: 121 }, "guarded"],
  [{ machines: 2, cap: 2, speeds: [1, 2] }, "class-greedy"],
])("for %j it picks %s, and no rule for such machines has a better ratio", (options, name) => {
  const scheduler = createOnlineScheduler(options);
  expect(scheduler.algorithm).toBe(name);
  const ratios = onlineAlgorithms
    .filter((algorithm) => !options.speeds || algorithm.options.includes("speeds"))
    .filter((algorithm) => algorithm.applies({ ...options, maxSize: 1 }))
    .map((algorithm) => algorithm.create({ ...options, maxSize: 1 }).guarantee.ratio);
  expect(scheduler.guarantee.ratio).toBe(Math.min(...ratios));
});

test("hands on the hint", () => {
  expect(
    createOnlineScheduler({ machines: 3, cap: 9, expectedJobs: 12 }).save().options.expectedJobs,
  ).toBe(12);
});

test.each([undefined, { machines: 0 }, { machines: 2, cap: "even" }, { machines: 2, cap: 0 }])(
  "refuses %j",
  (options) => {
    expect(() => createOnlineScheduler(options)).toThrow(refusal("INVALID_OPTION", "must be"));
  },
);
