import { expect, test } from "vitest";
import { resized } from "../src/split/fleet.js";
import { inTermsOfFields } from "../src/split/plan/blame.js";
import { solve } from "../src/split/plan/solve.js";
import { sourceOf } from "../src/split/settings.js";
import { initialState } from "../src/state.js";

const LIST = "id,size,all,pair,ram,where\napart,9,x,p,5,1\nb,8,x,p,5,9\nc,2,x,,5,\n";

function answer(settings, list = LIST) {
  const { split, earlier } = initialState();
  const given = { ...split, machines: "2", cap: "", ...settings };
  return solve({ jobs: sourceOf("jobs.csv", list), split: given, earlier }, () => {});
}

test.each([
  ["apart", { apart: "all", together: "pair", cap: "3" }, "apart"],
  ["apart", { apart: "gone" }, '"gone"'],
  ["together", { together: "all", cap: "2" }, "together"],
  ["spread", { spread: "gone" }, '"gone"'],
  ["on", { on: "where" }, "line 3"],
  ["maxLoad", { maxLoad: "8.5", apart: "pair" }, "“Most load"],
  ["maxLoad", { maxLoad: "much" }, "“Most load”"],
  ["limits", { limits: [["ram", "6"]] }, '"ram"'],
  ["cap", { cap: "1", spread: "all" }, "cap"],
  ["extraCopies", { extraCopies: "9" }, "ask for fewer"],
  ["objective", { objective: "mean", machines: "5" }, "mean"],
  [
    "fleet",
    {
      fleet: [
        ["name", "size"],
        ["a", "5"],
      ],
    },
    "larger machines",
  ],
  [
    "fleet",
    {
      fleet: [
        ["name", "speed"],
        ["a", "0"],
      ],
    },
    "speed",
  ],
  [
    "fleet",
    {
      fleet: [
        ["name", "cap"],
        ["a", "1"],
      ],
    },
    "caps",
  ],
  ["fleet", { fleet: [["name"], ["a"], ["a"]] }, 'named "a"'],
])("the field %s is blamed for %j, and the columns stay on offer", (field, settings, says) => {
  const { problem, columns } = answer(settings);
  expect({ ...problem, message: inTermsOfFields(problem.message) }).toEqual({
    field,
    message: expect.stringContaining(says),
  });
  expect(problem.message).not.toContain("machines.csv");
  expect(columns.map(({ value }) => value)).toEqual(["id", "all", "pair", "ram", "where"]);
});

test("a column whose header a flag would misread is chosen by its position", () => {
  const list = 'id,size,"a,b",none\nx,1,p,q\ny,1,p,r\n';
  const { columns, solution } = answer({ together: "3" }, list);
  expect(columns.map(({ value }) => value)).toEqual(["id", "3", "4"]);
  expect(solution.ids).toContainEqual(["x", "y"]);
});

test("with a most load and no count, the fewest machines are used", () => {
  const { solution } = answer({ machines: "", maxLoad: "9" });
  expect(solution.facts[0]).toEqual(["Machines", "3"]);
  expect(solution.command).toBe("evenkeel split jobs.csv --max-load 9");
});

test("a copy of a hot job can be pinned", () => {
  const { solution } = answer({ machines: "3", extraCopies: "2", pins: [["b#2", "3"]] });
  expect(solution.refusedPins).toEqual([]);
  expect(solution.ids[2]).toContain("b#2");
  expect(solution.ids.flat()).toHaveLength(5);
});

test("a pin on a job or a machine that is gone is refused by name", () => {
  const { solution } = answer({
    pins: [
      ["z", "1"],
      ["b", "7"],
      ["c", "2"],
    ],
  });
  expect(solution.refusedPins).toEqual([
    ["z", expect.stringContaining("no such job")],
    ["b", expect.stringContaining('no machine "7"')],
  ]);
  expect(solution.ids[1]).toContain("c");
});

test("an added machine is like the last, with a name that is free", () => {
  const fleet = [
    ["name", "size"],
    ["d10", "1"],
    ["d09", "2"],
  ];
  expect(resized(fleet, 3).at(-1)).toEqual(["d11", "2"]);
  expect(resized([], 2)).toEqual([["name"], ["1"], ["2"]]);
});
