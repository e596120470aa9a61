import { expect, test } from "vitest";
import { tryEveryAnswer } from "../src/duel/try-every-answer.js";

test("counts each way to answer once", () => {
  // Six unit jobs lie level on three machines in 6!/(2!)³ ways, and the last job has three places.
  const options = { machines: 3, cap: 3 };
  const branches = tryEveryAnswer({ adversary: "units", options }, () => undefined);
  expect(branches.find(({ branch }) => branch === "level")).toMatchObject({
    games: 90 * 3,
    leastRatio: 5 / 3,
  });
});
