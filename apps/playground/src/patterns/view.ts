// Patterns: every ordinal pattern for one shape, with its worst case.
import { canRateExactly } from "@evenkeel/adversary";
import { formatNumber } from "@evenkeel/io/internal";
import { ordinalAlgorithms, type Pattern, type PatternOptions } from "@evenkeel/ordinal";
import { formatRatio } from "../figures.js";
import { MOST_LANES, numberedJobs, pictureOf } from "../picture.js";
import { problemOf, wholeIn } from "../problem.js";
import { button, facts, fill, h } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import { Stacks } from "../ui/stacks.js";
import type { CreateView } from "../view.js";
import { Runner } from "../work/runner.js";
import { drawGrid } from "./grid.js";
import type { Rating } from "./rate-patterns.js";

const LARGEST_CAP = 32;

const SHAPES: readonly PatternOptions[] = [
  { machines: 3, cap: 6 },
  { machines: 5, cap: 3 },
  { machines: 6, cap: 2 },
  { machines: 8, cap: 10 },
];

function outOfReach(machines: number): string {
  let cap = LARGEST_CAP;
  while (cap > 1 && !canRateExactly({ machines, cap })) cap--;
  return `The exact rate is out of reach. On ${machines} machines it can be found up to cap ${cap}.`;
}

function worstCase({ machines, machineOfRank }: Pattern, rating: Rating): HTMLElement[] {
  const { sizes, makespan, optimum, best } = rating;
  if (rating.rate === 1) return [h("p", { class: "aside" }, "It is optimal on all sizes.")];
  const chart = (name: string, load: number, assignment: number[]): HTMLElement => {
    const describe = numberedJobs(sizes);
    const scene = { machines, cap: null, sizes, assignment, scale: makespan, describe };
    const { element } = new Stacks("upright").draw(pictureOf(scene), { value: optimum });
    return h("figure", {}, element, h("figcaption", {}, `${name}: ${formatNumber(load)}`));
  };
  const runs = [...new Set(sizes)].map((size) => {
    const count = sizes.lastIndexOf(size) - sizes.indexOf(size) + 1;
    return `${formatNumber(size)}${count > 1 ? ` (${count} times)` : ""}`;
  });
  if (sizes.length < machineOfRank.length) runs.push("then zeros");
  return [
    h(
      "div",
      { class: "pair" },
      chart("This pattern", makespan, machineOfRank.slice(0, sizes.length)),
      chart("Optimum", optimum, best),
    ),
    h("p", { class: "aside" }, `Its worst sizes: ${runs.join(", ")}.`),
  ];
}

function card(pattern: Pattern, summary: string, rating: Rating | string): HTMLElement {
  const rated = typeof rating !== "string";
  return h(
    "div",
    { class: "card pattern", "data-algorithm": pattern.name },
    h("h3", {}, pattern.name),
    h("p", { class: "aside" }, summary),
    drawGrid(pattern),
    h(
      "div",
      { class: "rating" },
      facts(rated && ["Exact rate", formatRatio(rating.rate)], [
        "Guarantee",
        formatRatio(pattern.rate),
      ]),
      ...(rated ? worstCase(pattern, rating) : [h("p", { class: "aside" }, rating)]),
    ),
  );
}

export const createPatternsView: CreateView = ({ patterns }, changed) => {
  const form = new Form("patterns", patterns, update);
  const result = h("div", { class: "patterns" });
  // The grids need no worker, so they stay in reach when the search for rates is cancelled.
  const runner = new Runner(h("div"), (problem) => form.complain(problem));
  let active = false;

  function draw(shape: PatternOptions, ratings: Rating[] | string): void {
    const cards = ordinalAlgorithms.map(({ create, summary }, i) =>
      card(create(shape), summary, typeof ratings === "string" ? ratings : ratings[i]),
    );
    fill(result, ...cards);
    result.inert = false;
  }

  function update(): void {
    if (!active) return;
    form.sync();
    changed();
    runner.stop();
    try {
      const machines = wholeIn("machines", patterns.machines, 1, MOST_LANES);
      const shape = { machines, cap: wholeIn("cap", patterns.cap, 1, LARGEST_CAP) };
      if (!canRateExactly(shape)) return draw(shape, outOfReach(machines));
      draw(shape, "The exact rate is not known yet.");
      runner.run("ratePatterns", shape, (ratings) => draw(shape, ratings));
    } catch (error) {
      result.inert = true;
      form.complain(problemOf(error));
    }
  }

  const shapes = SHAPES.map(({ machines, cap }) =>
    button(`${machines} × ${cap}`, () => {
      Object.assign(patterns, { machines: String(machines), cap: String(cap) });
      update();
    }),
  );
  const controls = h(
    "div",
    { class: "controls" },
    form.stepper("machines", "Machines, m"),
    form.stepper("cap", "Cap, k"),
    form.field("shapes", "Try", h("div", { class: "actions", role: "group" }, ...shapes)),
    h("p", { class: "story" }, "Each cell is a rank: 1 is the largest job. Read column by column."),
  );

  return {
    element: h("div", {}, controls, form.otherError, runner.element, result),
    sections: () => ["patterns"],
    show() {
      active = true;
      update();
    },
    hide() {
      active = false;
      runner.stop();
    },
  };
};
