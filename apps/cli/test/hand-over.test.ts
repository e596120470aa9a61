import { closeSync, openSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { sandbox } from "./command.js";

vi.mock("@evenkeel/io", async (original) => ({
  ...(await original()),
  limits: { fileBytes: 100 },
}));

const files = {
  "own.csv": "task,cost,host,note\na,4,x,first\nb,3,x,\nc,1,y,=last\n",
  "bare.csv": "task,cost,host\na,4,x\nb,3,x\nc,1,y\n",
  "m.csv": "name\nx\ny\n",
  "own.json": '[{"id":"a","size":4,"host":"x","tags":["old"]}]',
  "1.txt": "3\n2\n",
  "p.json": '{"format":"evenkeel-plan","version":2,"rules":{"maxLoad":9},"machines":[{"jobs":[]}]}',
};

test.each([
  ["rebalance own.csv bare.csv -o own.csv", 'lose its column "note"'],
  ["rebalance own.csv bare.csv -o own.csv --keep-columns", 'lose its column "note"'],
  ["rebalance bare.csv own.csv -o bare.csv --format table", "cannot be read back"],
  ["rebalance p.json bare.csv -o p.json --format csv", "lose the plan's rules"],
  ["rebalance own.json own.json -o own.json", 'lose what it holds under "tags"'],
  ["split bare.csv -m 2 --lists m.csv", "a file of that name is in the way"],
  ["split bare.csv -m m.csv -o m.csv", "would replace an input"],
  ["split 1.txt -m 2 --lists .", "would replace 1.txt"],
  ["split bare.csv -m a,A --lists out", "letter case"],
  ["split bare.csv -m 2 --keep-columns -o new.json", "writes CSV"],
  ["split bare.csv 1.txt -m 2 --keep-columns", "one set of columns"],
])("%j is refused, and changes no file", (args, words) => {
  const box = sandbox(files);
  expect(box.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect(Object.fromEntries(readdirSync(box.cwd).map((name) => [name, box.read(name)]))).toEqual(
    files,
  );
});

test("--out does not replace the file behind standard input", () => {
  const box = sandbox(files);
  const input = openSync(join(box.cwd, "own.csv"), "r");
  const { status } = box.run("split -m 2 -o own.csv", undefined, {
    input: undefined,
    stdio: [input, "pipe", "pipe"],
  });
  closeSync(input);
  expect([status, box.read("own.csv")]).toEqual([2, files["own.csv"]]);
});

test("--out replaces a table when no column is lost", () => {
  const box = sandbox(files);
  box.run("rebalance bare.csv bare.csv -o bare.csv");
  expect(box.read("bare.csv")).toBe("id,size,machine\na,4,x\nb,3,y\nc,1,y\n");
  box.run("rebalance own.csv own.csv -o own.csv --keep-columns");
  expect(box.read("own.csv")).toBe("task,cost,host,note\na,4,x,first\nb,3,y,\nc,1,y,'=last\n");
});

test("--keep-columns warns of what CSV cannot hold", () => {
  expect(sandbox(files).run("split own.json -m 1 --keep-columns").stderr).toContain(
    'leaves out what own.json holds under "tags"',
  );
});

test("--lists has the ids as they were given, in files that stay in the folder", () => {
  const box = sandbox({ "j.csv": "id,size\nmy films,4\nmy films,4\n#mail,1\n" });
  const { stderr } = box.run("split j.csv -m ../up,b,c,d --apart id --lists out/new");
  const names = readdirSync(join(box.cwd, "out/new")).sort();
  expect(names).toEqual(["%2E.%2Fup.txt", "b.txt", "c.txt", "d.txt"]);
  expect(names.map((name) => box.read(`out/new/${name}`)).sort()).toEqual([
    "",
    "#mail\n",
    "my films\n",
    "my films\n",
  ]);
  expect(stderr).toContain('rsync takes "#mail" for a comment');
  expect(box.run("split j.csv -m b,c --apart id --lists out/new").stderr).toContain(
    "also holds 2 files",
  );
});

test("a plan that is too large to read back does not replace a file", async () => {
  const { deliverPlan } = await import("../src/deliver-plan.js");
  const { balance } = await import("@evenkeel/offline");
  const box = sandbox({ "p.json": "old" });
  const output = { format: "json", file: join(box.cwd, "p.json") };
  const written = deliverPlan(output, { plan: balance([3, 2, 1], { machines: 2 }) }, {});
  await expect(written).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  expect([readdirSync(box.cwd), box.read("p.json")]).toEqual([["p.json"], "old"]);
});

test("a workbook is not replaced with text", async () => {
  const { checkFormatKept } = await import("../src/plan/replace-plan.js");
  const previous = { sources: [{ format: 'sheet "Hosts"' }], plan: {}, tables: [] };
  expect(() => checkFormatKept({ format: "csv", file: "own.xlsx" }, previous)).toThrow(
    "a workbook",
  );
});
