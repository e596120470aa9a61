import { adversaries, duel, startGame } from "@evenkeel/adversary";
import { onlineAlgorithms } from "@evenkeel/online";
import { robustAlgorithms } from "@evenkeel/robust";
import { expect, test } from "vitest";
import { choose, figures, link, loads, press, settled, open } from "../browser.js";

const algorithms = [...onlineAlgorithms, ...robustAlgorithms];

async function expectEnding(page, result) {
  const [makespan, optimum, ratio, bound] = Object.values(await figures(page, ".duel"));
  expect(makespan / result.makespan).toBeCloseTo(1, 4);
  expect(optimum / result.optimum).toBeCloseTo(1, 4);
  expect([ratio, bound]).toEqual([result.ratio, result.bound].map((x) => Number(x.toFixed(3))));
  const words = await page.textContent(".duel .verdict");
  expect(words).toContain(result.story);
  expect(words).toContain(result.argument);
  expect(words.includes("could have escaped")).toBe(result.premiseHeld);
}

test("every game can be played to its end by keys", async () => {
  const page = await open("#duel");
  for (const { name, byHand } of adversaries) {
    await choose(page, "#duel-adversary", name);
    const game = startGame(name, byHand);
    while (game.next !== null) {
      const [machine] = game.allowed.sort((a, b) => game.loads[a] - game.loads[b]);
      game.answer(machine);
      await page.keyboard.press(String(machine + 1));
    }
    await expectEnding(page, game.result);
    if (!game.result.classes) expect(await page.textContent(".arena")).toContain("The optimum");
  }
});

test("by clicks: a full machine is refused, a turn is undone, and the end shows all endings", async () => {
  const page = await open("#duel");
  const game = startGame("units", adversaries.find(({ name }) => name === "units").byHand);
  const place = (machine) => press(page, `Place on machine ${machine + 1}`);
  for (const machine of [0, 0, 0, 0]) await place(machine);
  expect(await page.textContent(".board .error")).toContain("Machine 1 has no slot");
  await place(2);
  await press(page, "Undo");
  expect(await loads(page, ".board")).toEqual([3, 0, 0]);

  for (const machine of [0, 0, 0]) game.answer(machine);
  while (game.next !== null) {
    await place(game.allowed[0]);
    game.answer(game.allowed[0]);
  }
  await expectEnding(page, game.result);
  expect(await loads(page, ".arena")).toEqual([...game.loads, ...game.result.witness.loads]);
  expect(await page.locator(".branches b").allTextContents()).toContain("270 ways, at best 1.667");
  expect(await page.evaluate(() => document.activeElement.textContent)).toContain("You ended at");
});

test("a game with migration lets the user move jobs, within the budget", async () => {
  const page = await open(link("duel", { duel: { adversary: "frozen", answers: "0 1 2" } }));
  const move = (job, to) => page.getByLabel(`Job ${job}, size`).selectOption(`to ${to}`);
  await move(2, 1);
  await move(3, 1);
  await press(page, "Place on machine 2");
  expect(await loads(page, ".board")).toEqual([18, 9, 0]);
  for (const job of [1, 2, 3, 4]) await move(job, 3);
  await press(page, "Place on machine 1");
  expect(await page.textContent(".board .error")).toContain("budget of 18");
});

test("an algorithm plays instead, as it does in the library", async () => {
  const page = await open("#duel");
  const players = await page.locator("#duel-player option").allTextContents();
  expect(players).toEqual(["You", ...algorithms.map(({ name }) => name)]);
  for (const { name, opponent } of adversaries) {
    await choose(page, "#duel-adversary", name);
    await choose(page, "#duel-player", opponent);
    await expectEnding(page, duel(name, algorithms.find((a) => a.name === opponent).create));
  }
  await choose(page, "#duel-player", "golden");
  expect(await page.textContent("#duel-player-error")).not.toBe("");
});

test("a link with illegal answers says so, and the game can start again", async () => {
  const page = await open(link("duel", { duel: { answers: "0 0 0 0 x" } }));
  expect(await page.locator(".error:not(:empty)").textContent()).toContain("break the rules");
  await press(page, "Start again");
  await page.keyboard.press("2");
  await settled(page);
  expect(await loads(page, ".board")).toEqual([0, 1, 0]);
});
