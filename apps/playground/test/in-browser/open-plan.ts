import { readPlan, writePlan } from "@evenkeel/io";
import { balance, rebalance } from "@evenkeel/offline";
import { expect, test } from "vitest";
import { downloaded, figures, loads, open, press, settled, type } from "../browser.js";
import { expectSamePlanFromCommand } from "../command.js";
import { drawn, marked, placed } from "../drawing.js";

const TABLE = `service,host,cpu,owner
web,node1,9,ann
api,node1,7,bob
db,node2,8,ann
cache,node2,5,cy
mail,node2,3,cy
ci,node3,6,bob
logs,node3,6,ann
dns,node3,4,cy
`;

async function openPlan(page, name, text) {
  await page.setInputFiles("input[name=plan]", { name, mimeType: "", buffer: Buffer.from(text) });
  await page
    .locator(":is(.start, .error)", { hasText: name })
    .first()
    .waitFor({ state: "attached" });
  await settled(page);
}

test("a table with a machine column gains and loses a machine with the library's moves", async () => {
  const page = await open();
  await openPlan(page, "hosts.csv", TABLE);
  const { plan: old } = readPlan(TABLE);
  const jobs = old.ids.map((id, at) => ({ id, size: old.sizes[at] }));
  expect(await drawn(page)).toEqual(placed(old, ["node1", "node2", "node3"]));

  for (const [action, machines, names] of [
    ["Add a machine", [0, 1, 2, null], ["node1", "node2", "node3", "node4"]],
    ["Remove machine 2", [0, 2, null], ["node1", "node3", "node4"]],
  ]) {
    await press(page, action);
    const plan = rebalance(old, jobs, { machines });
    expect(await drawn(page)).toEqual(placed(plan, names));
    expect(await loads(page, ".result")).toEqual(plan.loads);
    expect(await marked(page, ".moved")).toEqual(plan.moves.map(({ id }) => id).sort());
    expect((await figures(page, ".result")).Moves).toBe(plan.moves.length);
  }
  const homes = await drawn(page);
  expect((await downloaded(page, "Download my table")).text).toBe(
    TABLE.replace(/^(\w+),node\d/gm, (_, id) => `${id},${homes[id]}`),
  );
  await expectSamePlanFromCommand(page);
});

test("a JSON plan brings its rules into the fields, and they bind the moves", async () => {
  const jobs = [40, 38, 30, 25, 22, 20, 12, 9].map((size, at) => ({ id: `j${at}`, size }));
  const old = balance(jobs, {
    machines: [
      { name: "a", size: 120, limits: { ram: 9 } },
      { name: "b", size: 100 },
      { name: "c", size: 60 },
    ],
    limits: { ram: 4 },
    uses: () => ({ ram: 1 }),
    apart: (_, at) => at % 4,
    together: (_, at) => (at === 0 || at === 7 ? "pair" : undefined),
  });
  const page = await open();
  await openPlan(page, "stored.json", writePlan({ plan: old }, "json"));
  expect(await drawn(page)).toEqual(placed(old, ["a", "b", "c"]));
  expect(await page.inputValue("#split-apart select")).toBe("apart");

  await type(page, "#split-machines", "4");
  const plan = rebalance(old, jobs, { machines: [0, 1, 2, { name: "4", size: 60, was: null }] });
  expect(plan.moves.length).toBeGreaterThan(0);
  expect(await drawn(page)).toEqual(placed(plan, ["a", "b", "c", "4"]));
  await expectSamePlanFromCommand(page);
});

test("a file that is no plan says so, and a pasted one is offered as the start", async () => {
  const page = await open();
  await openPlan(page, "list.csv", "id,size\na,1\nb,2\n");
  expect(await page.textContent("#source-jobs-error")).toContain("this is no plan");

  await type(page, "#source-jobs", TABLE);
  await press(page, "Start from there");
  expect((await figures(page, ".result")).Moves).toBe(0);
  await press(page, "Close it");
  expect(await page.textContent(".command")).toMatch(/^evenkeel split/);
});
