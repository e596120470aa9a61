import { expect, test } from "vitest";
import { createRoundRobinScheduler } from "../src/index.js";
import { checkGuarantee, feed } from "./streams.js";

test("takes turns whatever the sizes, and so reaches its ratio", () => {
  const scheduler = createRoundRobinScheduler({ machines: 3, cap: 4 });
  expect(feed(scheduler, [1, 0, 0, 1, 0, 0, 1])).toEqual([0, 1, 2, 0, 1, 2, 0]);
  expect(scheduler.makespan).toBe(scheduler.guarantee.ratio);
});

test("keeps its guarantee", () => checkGuarantee(createRoundRobinScheduler));
