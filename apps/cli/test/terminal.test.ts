import { afterEach, expect, test, vi } from "vitest";
import { Channel } from "../src/channel.js";
import { lookOfStdout, withProgress } from "../src/terminal.js";

function pretend(isTTY, env = {}) {
  const written = [];
  const terminal = isTTY ? { columns: 60 } : undefined;
  vi.spyOn(Channel.prototype, "terminal", "get").mockReturnValue(terminal);
  vi.spyOn(Channel.prototype, "write").mockImplementation((text) => written.push(text));
  vi.stubGlobal("process", { ...process, env });
  return written;
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test.each([
  [true, {}, true],
  [true, { NO_COLOR: "1" }, false],
  [true, { TERM: "dumb" }, false],
  [false, {}, false],
])("terminal %s with %j has colour %s", (isTTY, env, colour) => {
  pretend(isTTY, env);
  expect(lookOfStdout().colour).toBe(colour);
});

test.each([
  [true, ["\rlate\u001b[K", "\r\u001b[K"]],
  [false, []],
])("progress shows only in a terminal, only on a long run, and is wiped (%s)", (isTTY, shown) => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const written = pretend(isTTY);
  withProgress((report) => {
    report(() => "early");
    clock.mockReturnValue(1000);
    report(() => "late");
  });
  expect(written).toEqual(shown);
});
