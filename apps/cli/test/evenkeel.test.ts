// The bundle and its launcher.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { BIN, csv, sandbox } from "./command.js";

test("gives the same plan with its compiled code, without it, and when that is damaged", () => {
  const box = sandbox({ "j.csv": csv({ é: "３", b: 3, c: 2, d: 2, e: 2 }) });
  const copy = join(box.cwd, "copy");
  const run = () =>
    execFileSync(process.execPath, [join(copy, "evenkeel.js"), "split", "j.csv", "-m", "2"], {
      cwd: box.cwd,
      encoding: "utf8",
    });
  const { stdout } = box.run("split j.csv -m 2");
  expect(stdout).toMatch(/makespan +6\n/);

  const cache = readdirSync(dirname(BIN)).find((file) => file.endsWith(".cache"));
  cpSync(dirname(BIN), copy, { recursive: true, filter: (path) => !path.endsWith(cache) });
  expect(run()).toBe(stdout);
  writeFileSync(join(copy, cache), "not compiled code");
  expect(run()).toBe(stdout);
});

test("loads the libraries for a workbook when it meets one", () => {
  const parts = {
    "xl/workbook.xml": '<workbook><sheets><sheet name="A" r:id="r"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="r" Target="worksheets/a.xml"/></Relationships>',
    "xl/worksheets/a.xml":
      "<worksheet><sheetData><row><c><v>5</v></c></row><row><c><v>3</v></c></row></sheetData></worksheet>",
  };
  const book = zipSync(Object.fromEntries(Object.entries(parts).map(([k, v]) => [k, strToU8(v)])));
  expect(sandbox({ "j.xlsx": book }).json("split j.xlsx -m 1").makespan).toBe(8);
});
