// Saved states from released versions must open for ever. Never edit or regenerate a file in
// frozen/: a new format version, or a new algorithm, adds one.
import { readdirSync, readFileSync } from "node:fs";
import { restoreScheduler, verify } from "@evenkeel/core";
import { createScheduler } from "@evenkeel/robust";
import { expect, test } from "vitest";
import { schedulerAlgorithms } from "./support/schedulers.js";

const folder = new URL("frozen/", import.meta.url);
const samples = readdirSync(folder).map((file) => ({
  file,
  state: JSON.parse(readFileSync(new URL(file, folder), "utf8")),
}));

test("every algorithm has a frozen state", () => {
  const frozen = new Set(samples.map(({ state }) => state.algorithm));
  expect(schedulerAlgorithms.filter(({ name }) => !frozen.has(name))).toEqual([]);
});

test.each(samples)("$file opens whole, and takes another job", ({ state }) => {
  const scheduler = restoreScheduler(state, schedulerAlgorithms);
  const { ids, sizes, assignment } = scheduler.plan();
  expect(ids.map((id, job) => [id, sizes[job], assignment[job]])).toEqual(state.jobs);
  const { version, options, memory } = state;
  expect(scheduler.save()).toMatchObject({ version, options, memory });
  scheduler.add("next", 2, "c1");
  expect(verify(scheduler.plan()).problems).toEqual([]);
});

test("a cascade saved under the looser threshold keeps the ratio that is true of it", () => {
  const { state } = samples.find(({ file }) => file === "state-v1-cascade-loose.json");
  expect(restoreScheduler(state, schedulerAlgorithms).guarantee.ratio).toBe(3.5);
});

test("only a cascade that began from a plan, or whose machines changed, needs version 2", () => {
  const [plain, grown, shrunk] = [2, 2, 2].map((machines) => createScheduler({ machines }));
  grown.addMachine();
  shrunk.removeMachine(0);
  const all = [plain, grown, shrunk, createScheduler({ from: plain.plan() })];
  expect(all.map((scheduler) => scheduler.save().version)).toEqual([1, 2, 2, 2]);
});

function saved() {
  const scheduler = createScheduler({ machines: 2 });
  scheduler.add("a", 1);
  return scheduler.save();
}

test("a state survives a store that reorders its keys or adds its own", () => {
  const reversed = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  const state = { ...JSON.parse(JSON.stringify(saved(), reversed)), owner: "ci" };
  expect(restoreScheduler(state, schedulerAlgorithms).save()).toEqual(saved());
});

test.each([
  [{ version: 3 }, "NEWER_VERSION"],
  [{ version: "1" }, "INVALID_INPUT"],
  [{ format: "evenkeel-plan" }, "INVALID_INPUT"],
  [{ algorithm: "greedy" }, "INVALID_INPUT"],
  [{ jobs: [] }, "INVALID_INPUT"],
  [{ jobs: [["a", 1, 1]] }, "INVALID_INPUT"],
  [{ memory: undefined }, "INVALID_INPUT"],
  [{ options: { machines: 3 } }, "INVALID_INPUT"],
])("a state changed by %j is refused as %s", (change, code) => {
  expect(() => restoreScheduler({ ...saved(), ...change }, schedulerAlgorithms)).toThrow(
    expect.objectContaining({ code }),
  );
});

test("a state of an algorithm that is not at hand names it", () => {
  expect(() => restoreScheduler(saved(), schedulerAlgorithms.slice(1))).toThrow('"cascade"');
});
