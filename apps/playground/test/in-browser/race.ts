import { lowerBound } from "@evenkeel/core";
import { createRowsScheduler, onlineAlgorithms } from "@evenkeel/online";
import { robustAlgorithms } from "@evenkeel/robust";
import { expect, test } from "vitest";
import { presets } from "../../src/race/presets.js";
import { choose, figures, goTo, link, loads, press, settled, type, open } from "../browser.js";

const algorithms = [...onlineAlgorithms, ...robustAlgorithms];
const SLIDER = "#view-race input[type=range]";

async function expectPanel(page, name, sizes, step, shape) {
  const scheduler = algorithms
    .find((algorithm) => algorithm.name === name)
    .create({ ...shape, migration: 2, maxSize: Math.max(...sizes), expectedJobs: sizes.length });
  const moves = sizes.slice(0, step).map((size, job) => scheduler.add(job, size).moves.length);
  const bounds = moves.map((_, job) => lowerBound(sizes.slice(0, job + 1), shape).value);
  const panel = `.panel[data-algorithm="${name}"]`;
  expect(await figures(page, panel)).toEqual({
    Ratio: Number((scheduler.makespan / Math.max(...bounds)).toFixed(3)),
    Makespan: scheduler.makespan,
    Moves: moves.reduce((a, b) => a + b),
  });
  expect(await loads(page, panel)).toEqual(scheduler.loads);
  expect(await page.locator(`${panel} .block.moved`).count()).toBe(moves.at(-1));
  expect(await page.locator(`${panel} .dots i:not(.taken)`).count()).toBe(
    shape.machines * shape.cap - step,
  );
  expect(await page.textContent(`${panel} .promise`)).toBe(
    `guarantee ${Number(scheduler.guarantee.ratio.toFixed(3))}`,
  );
  const points = await page.getAttribute(`${panel} polyline.ratio`, "points");
  expect(points.split(" ")).toHaveLength(step);
}

test("every short preset shows the library's figures at any step", async () => {
  const page = await open("#race");
  for (const { name, settings, sizes } of presets.filter((p) => Number(p.settings.cap) < 10)) {
    const shape = { machines: Number(settings.machines), cap: Number(settings.cap) };
    await choose(page, "#race-stream", name);
    await page.fill(SLIDER, "21");
    await press(page, "Step");
    await press(page, "Step");
    await press(page, "Back");
    for (const algorithm of settings.algorithms.split(" ")) {
      await expectPanel(page, algorithm, sizes(shape.machines, shape.cap), 22, shape);
    }
  }
});

test("the trap for two-lane ruins it, and not the guard", async () => {
  const page = await open("#race");
  await choose(page, "#race-stream", "two-lane-trap");
  const ratio = async (name) => (await figures(page, `.panel[data-algorithm="${name}"]`)).Ratio;
  expect(await ratio("two-lane")).toBeGreaterThan(5);
  expect(await ratio("guarded")).toBeLessThan(3);
});

test("races the user's own jobs, with any algorithm that the libraries describe", async () => {
  const page = await open();
  const sizes = [7, 3, 9, 5];
  await type(page, "#source-jobs", sizes.join("\n"));
  await type(page, "#split-machines", "2");
  await type(page, "#split-cap", "2");
  await goTo(page, "race");
  await choose(page, "#race-stream", "own");
  const names = algorithms.filter((a) => a.capCounts === "jobs").map((a) => a.name);
  expect(await page.locator(".chips label").allTextContents()).toEqual(names);
  for (const name of names) {
    await page.check(`.chips input[value="${name}"]`);
    await settled(page);
    await expectPanel(page, name, sizes, 4, { machines: 2, cap: 2 });
    expect(await page.locator(".panel").count()).toBe(4);
  }
});

test("says why an algorithm sits out, and that one alone is no race", async () => {
  const page = await open(link("race", { race: { algorithms: "greedy golden" } }));
  expect(await page.textContent(".sits-out")).toContain("2 machines");
  await page.uncheck('.chips input[value="golden"]');
  await settled(page);
  expect(await page.textContent("#race-algorithms-error")).toContain("two to four");
});

test("draws rows with its rows", async () => {
  const page = await open("#race");
  const preset = presets.find(({ settings }) => settings.algorithms.includes("rows"));
  const [machines, cap] = [preset.settings.machines, preset.settings.cap].map(Number);
  await choose(page, "#race-stream", preset.name);
  await page.fill(SLIDER, "130");
  const scheduler = createRowsScheduler({ machines, cap });
  for (const [job, size] of preset.sizes(machines, cap).slice(0, 130).entries()) {
    scheduler.add(job, size);
  }
  const expected = scheduler.rows().map(({ role, slots }) => {
    const band = role === "pure" || role === "mixed" ? "group" : role;
    return `band ${band} ${slots.map((job) => (job === null ? "o" : "x")).join("")}`;
  });
  const drawn = await page.locator(".row").evaluateAll((rows) =>
    rows.map((row) => {
      const slots = [...row.children].map((slot) => (slot.className === "key-slot" ? "o" : "x"));
      return `${row.closest(".band").className} ${slots.join("")}`;
    }),
  );
  expect(new Set(expected.map((row) => row.split(" ")[1])).size).toBe(4);
  expect(drawn.sort()).toEqual(expected.sort());
});

test("plays by itself and slides moved jobs, unless motion is to be reduced", async () => {
  const slide = (page) =>
    page
      .locator(".panel .block")
      .first()
      .evaluate((block) => parseFloat(getComputedStyle(block).transitionDuration));
  const still = await open("#race");
  expect(await still.inputValue(SLIDER)).toBe(await still.getAttribute(SLIDER, "max"));
  expect(await slide(still)).toBe(0);

  const page = await open("#race", (page) => page.emulateMedia({ reducedMotion: "no-preference" }));
  await page.locator(".position", { hasText: /Job [2-9] of/ }).waitFor();
  await press(page, "Pause");
  expect(await slide(page)).toBeGreaterThan(0);
  await page.fill(SLIDER, "10");
  const blocks = await page.locator(".panel .block").elementHandles();
  await page.fill(SLIDER, "29");
  for (const block of blocks) expect(await block.evaluate((b) => b.isConnected)).toBe(true);
  await press(page, "Play");
  await page.getByRole("button", { name: "Replay" }).waitFor();
});

test("a stream of 100,000 jobs makes a small drawing", async () => {
  const race = { machines: "20", cap: "5000", algorithms: "greedy round-robin" };
  const page = await open(link("race", { race }));
  expect(await page.textContent(".position")).toBe("Job 100,000 of 100,000");
  expect(await page.locator("*").count()).toBeLessThan(2500);
  const points = await page.getAttribute("polyline.ratio", "points");
  expect(points.split(" ").length).toBeLessThan(300);
});
