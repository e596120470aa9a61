// Reads and handles the drawing of Split by what is on the screen.
import type { Plan } from "@evenkeel/core";
import type { Page } from "playwright-core";
import { settled } from "./browser.js";

export const job = (page: Page, id: string) => page.locator(`.result .block[title^="${id}:"]`);

/** For each job, the name that stands level with its block. */
export function drawn(page: Page): Promise<Record<string, string>> {
  return page.evaluate(() => {
    const middle = (element) => element.getBoundingClientRect().y + element.offsetHeight / 2;
    const names = [...document.querySelectorAll(".result .name")];
    const level = (block) => names.find((name) => Math.abs(middle(name) - middle(block)) < 3);
    const blocks = [...document.querySelectorAll(".result .block")];
    return Object.fromEntries(
      blocks.map((block) => [block.title.split(":")[0], level(block).title]),
    );
  });
}

/** The same, from the library's plan. */
export function placed({ ids, assignment }: Plan<unknown>, names: readonly string[]) {
  return Object.fromEntries(ids.map((id, job) => [id, names[assignment[job]]]));
}

export async function marked(page: Page, selector: string) {
  const blocks = page.locator(`.result .block${selector}`);
  return (await blocks.evaluateAll((all) => all.map((block) => block.title.split(":")[0]))).sort();
}

export async function pin(page: Page, id: string, machine: string) {
  await job(page, id).click();
  await page.getByRole("button", { name: `here: ${id} on ${machine}` }).click();
  await settled(page);
}
