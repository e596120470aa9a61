// A plan on the page: its figures, its bars, the gap in words, and the ways to take it away.
import { plural, printable } from "@evenkeel/core/internal";
import { formatNumber, formatPercent } from "@evenkeel/io/internal";
import { MOST_LANES } from "../picture.js";
import type { JobSource } from "../state.js";
import { button, facts, fill, h, table } from "../ui/dom.js";
import { legend, Stacks } from "../ui/stacks.js";
import { copyText, download } from "../ui/take-away.js";
import { EARLIER_PLAN } from "./command.js";
import type { Change, Solution } from "./solve.js";

function gapOf({ makespan, lowerBound }: Solution): string {
  return formatPercent(makespan > lowerBound ? (makespan - lowerBound) / lowerBound : 0);
}

function gapInWords(solution: Solution): (string | Node)[] {
  const floor = `No plan ends before ${formatNumber(solution.lowerBound)}: ${solution.reason}.`;
  const gap = gapOf(solution).replace("<", "");
  const verdict = solution.optimal
    ? "This plan is optimal."
    : `This plan is at most ${gap} above the optimum.`;
  return [h("strong", {}, verdict), ` ${floor}`];
}

function changeInWords({ moves, movedSize, forcedMoves, newJobs, makespanBefore }: Change): string {
  const added = newJobs > 0 ? ` ${plural(newJobs, "job is", "jobs are")} new.` : "";
  if (moves === 0) {
    return `Nothing moves.${added || " Change a size, add a job or take a machine away."}`;
  }
  const why =
    forcedMoves > 0
      ? `Fewer machines or the cap force ${formatNumber(forcedMoves)} of the moves.`
      : `Where they stood, the old jobs would end at ${formatNumber(makespanBefore)}.`;
  const moved = `${plural(moves, "job moves", "jobs move")}, of size ${formatNumber(movedSize)}`;
  return `${moved} in all. ${why}${added}`;
}

function tables({ picture, ids, change }: Solution): HTMLElement[] {
  const machines = picture.lanes.map(({ machine, load, used }, lane) => {
    const rest = used - ids[lane].length;
    const names = ids[lane].map((id) => h("bdi", { class: "id" }, id));
    const held = h(
      "span",
      { class: "ids" },
      ...names,
      rest > 0 && `and ${formatNumber(rest)} more`,
    );
    return [String(machine + 1), formatNumber(load), formatNumber(used), held];
  });
  const plan = table("Machines", ["Machine", "Load", "Count", "Jobs"], machines);
  if (!change?.moves) return [plan];
  const moves = change.listed.map(({ id, size, from, to }) => [
    h("bdi", {}, id || '""'),
    formatNumber(size),
    String(from + 1),
    String(to + 1),
  ]);
  const title = change.moves > moves.length ? `The ${moves.length} largest moves` : "Moves";
  return [table("Moves", [title, "Size", "From", "To"], moves), plan];
}

export class Result {
  readonly element: HTMLElement;
  private readonly figures = h("div");
  private readonly words = h("div", { class: "verdict", role: "status" });
  private readonly stacks = new Stacks("across");
  private readonly key = h("div");
  private readonly lists = h("div");
  private readonly takeAway = h("div", { class: "take-away" });

  constructor() {
    const asTable = h("details", {}, h("summary", {}, "The plan as a table"), this.lists);
    const parts = [this.figures, this.stacks.element, this.key, this.words, asTable, this.takeAway];
    this.element = h("div", { class: "card result" }, ...parts);
  }

  show(solution: Solution, source: JobSource): void {
    const { makespan, lowerBound, picture, machines, change } = solution;
    fill(
      this.figures,
      facts(
        ["Makespan", formatNumber(makespan)],
        ["Lower bound", formatNumber(lowerBound)],
        ["Gap", gapOf(solution)],
        change !== undefined && ["Moves", formatNumber(change.moves)],
      ),
    );
    this.stacks.draw(picture, { value: lowerBound, label: "lower bound" });
    const some = `the ${MOST_LANES / 2} heaviest and the ${MOST_LANES / 2} lightest`;
    fill(
      this.key,
      change && legend(["plain", "stays"], ["moved", "moves"], ["new", "is new"]),
      machines > MOST_LANES &&
        h("p", { class: "aside" }, `Of ${plural(machines, "machine")}, these are ${some}.`),
    );
    fill(
      this.words,
      h("p", {}, ...gapInWords(solution)),
      change && h("p", {}, changeInWords(change)),
    );
    fill(this.lists, ...tables(solution));
    this.offer(solution, source);
  }

  private offer({ csv, json, command, change }: Solution, { name, data }: JobSource): void {
    const save = (label: string, file: string, content: () => Blob): HTMLElement =>
      button(label, () => download(file, content()));
    const input = (file: string, content: () => Blob): HTMLElement =>
      button(file, () => download(file, content()), {
        class: "link",
        "aria-label": `Download ${file}`,
      });
    const copy = button("Copy command", () => copyText(command, copy));
    fill(
      this.takeAway,
      h(
        "div",
        { class: "actions" },
        save("Download CSV", "plan.csv", () => csv),
        save("Download JSON", "plan.json", () => json),
        copy,
      ),
      h(
        "code",
        { class: "command" },
        ...command.split(/(?<= )/).map((word) => h("span", {}, word)),
      ),
      h(
        "p",
        { class: "aside" },
        "The command gives this same plan from ",
        input(printable(name), () => new Blob([data as BlobPart])),
        change && " and ",
        change && input(EARLIER_PLAN, () => change.earlierPlan),
        ".",
      ),
    );
  }
}
