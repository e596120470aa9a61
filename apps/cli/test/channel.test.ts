import { closeSync, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonLines, sandbox } from "./command.js";

test("output stays whole and in order past the first few lines, to a pipe and to a file", () => {
  const ids = Array.from({ length: 3000 }, (_, i) => `é${i}`);
  const box = sandbox({ "e.jsonl": jsonLines(ids.map((id) => ({ id, size: 1 }))) });
  const command = "stream e.jsonl -m 2 --format json";
  const { stdout } = box.run(command);
  expect(stdout.split("\n", ids.length).map((line) => JSON.parse(line).id)).toEqual(ids);
  const file = openSync(join(box.cwd, "answers"), "w");
  box.run(command, "", { stdio: ["pipe", file, "pipe"] });
  closeSync(file);
  expect(box.read("answers")).toBe(stdout);
});

test.runIf(existsSync("/dev/full"))("a short result that cannot be written is an error", () => {
  const full = openSync("/dev/full", "w");
  const { status, stderr } = sandbox().run("split -m 2", "1\n2\n", {
    stdio: ["pipe", full, "pipe"],
  });
  closeSync(full);
  expect([status, stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
});
