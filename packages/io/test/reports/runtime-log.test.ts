import { expect, test } from "vitest";
import { recorded, times } from "./recorded.js";

test("the log of parallel_tests is read", () => {
  expect(times(recorded("parallel-tests.txt"))).toEqual({
    "spec/cart_spec.rb": 0.301,
    "spec/failing_spec.rb": 0.151,
    "spec/skipped_spec.rb": 0,
  });
});

test("a path may hold a colon or a space, and the later of two lines counts", () => {
  const log = "C:/my app/a_spec.rb:1\r\n\r\nb.feature:2.5e-01\r\nC:/my app/a_spec.rb:3\r\n";
  expect(times(log)).toEqual({ "C:/my app/a_spec.rb": 3, "b.feature": 0.25 });
});

test("a table whose ids have line numbers is no such log", () => {
  expect(times("a_spec.rb:12,3\nb_spec.rb:7,4\n")).toEqual({ "a_spec.rb:12": 3, "b_spec.rb:7": 4 });
});
