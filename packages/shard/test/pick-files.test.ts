import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { pickFiles } from "../src/pick-files.js";
import { folderWith, timingsFile } from "./project.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function firstShard(options) {
  const root = folderWith({
    "evenkeel-timings.json": timingsFile({ a: 9, b: 1, c: 1, d: 1 }),
    "env.json": timingsFile({ a: 1, b: 9, c: 1, d: 1 }),
    "option.csv": "id,size\na,1\nb,1\nc,9\nd,1\n",
  });
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const files = ["a", "b", "c", "d"].map((name) => join(root, name));
  const mine = pickFiles(files, { index: 1, count: 2, root }, options);
  return { names: [...mine].map((file) => file.at(-1)), said: write.mock.calls.join("") };
}

test("the timings are named by the option, else by the environment, else by default", () => {
  vi.stubEnv("EVENKEEL_TIMINGS", "");
  expect(firstShard({}).names).toEqual(["a"]);
  vi.stubEnv("EVENKEEL_TIMINGS", "env.json");
  expect(firstShard({}).names).toEqual(["b"]);
  expect(firstShard({ timings: "option.csv" }).names).toEqual(["c"]);
});

test("the cap is kept", () => {
  expect(firstShard({ timings: "env.json", cap: "even" }).names).toHaveLength(2);
});

test("a missing file is a warning, and one that cannot be read is an error", () => {
  const { names, said } = firstShard({ timings: "absent.json" });
  expect(names).toHaveLength(2);
  expect(said).toMatch(/warning: there is no timings file .*absent.json/);
  expect(() => firstShard({ timings: "." })).toThrow("cannot read the timings");
});
