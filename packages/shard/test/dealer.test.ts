import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { checkReceipts } from "../src/receipts/check-receipts.js";
import { readReceipt } from "../src/receipts/receipt.js";
import { Dealer } from "../src/runners/dealer.js";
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
  const mine = new Dealer(options).deal(files, { index: 1, count: 2, root });
  return { names: [...mine].map((file) => file.at(-1)), said: write.mock.calls.join("") };
}

test("the timings are named by the option, else by the environment, else by default", () => {
  vi.stubEnv("EVENKEEL_TIMINGS", "");
  expect(firstShard({}).names).toEqual(["a"]);
  vi.stubEnv("EVENKEEL_TIMINGS", "env.json");
  expect(firstShard({}).names).toEqual(["b"]);
  expect(firstShard({ timings: "option.csv" }).names).toEqual(["c"]);
});

test("a runner that deals each pool on its own, as Vitest 3 does, has them all on its receipt", () => {
  const root = folderWith({});
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const receipts = [1, 2].map((index) => {
    const dealer = new Dealer({ receipt: "{shard}" });
    for (const pool of ["abc", "cd"]) dealer.deal([...pool], { index, count: 2, root });
    return readReceipt(readFileSync(join(root, String(index))), "receipt");
  });
  expect(checkReceipts(receipts)).toMatchObject({ tests: 5, problems: [], lost: [], repeated: [] });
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
