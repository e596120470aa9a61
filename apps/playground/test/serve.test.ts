import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { fromRoot } from "./browser.js";

const script = (name) => [fromRoot("scripts/run.js"), fromRoot(`apps/playground/${name}.ts`)];

beforeAll(() => void execFileSync(process.execPath, script("build")));

test("serves the page and nothing else, at the loopback address that it prints", async () => {
  const server = spawn(process.execPath, [...script("serve"), "0"]);
  onTestFinished(() => void server.kill());
  const [line] = await once(server.stdout, "data");
  const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(line));
  expect(await (await fetch(address)).text()).toContain("<h1>Evenkeel</h1>");
  expect((await fetch(`${address}package.json`)).status).toBe(404);

  const second = spawnSync(process.execPath, [...script("serve"), port], { encoding: "utf8" });
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining("another port")]);
});
