// Draws the rows of the paper's algorithm (section 2.2) as they stand at one step of a race.
import { plural } from "@evenkeel/core/internal";
import { formatNumber } from "@evenkeel/io/internal";
import { fill, h } from "../ui/dom.js";
import { legend } from "../ui/stacks.js";
import type { Band, RowsSnapshot } from "./rows-snapshot.js";

const PARTS: Record<Exclude<Band["role"], "group">, string> = {
  small: "for jobs too small for any group",
  free: "in reserve",
  open: "so few are left that any free slot will do",
  removed: "full, and out of play",
};

const IDEA =
  "A row is one slot of each machine. Sizes are rounded down to powers of two, and each size " +
  "has two rows, named here by its share of the largest size so far. When both are full, they " +
  "have loaded all machines about alike, and give way to others. That takes a cap of 50 or more.";

function drawBand({ role, group, count, rows }: Band, step: number): HTMLElement {
  const slot = (job: number): HTMLElement =>
    h("i", { class: job < 0 ? "key-slot" : job === step - 1 ? "key-new" : "key-plain" });
  const share = group === 0 ? "largest" : `1/${formatNumber(2 ** Number(group))}`;
  const cut = count > rows.length ? `, ${rows.length} drawn` : "";
  const name = role === "group" ? share : `${plural(count, `${role} row`)}${cut}`;
  const taken = rows.flat().filter((job) => job >= 0).length;
  return h(
    "div",
    { class: `band ${role}` },
    h("p", {}, h("b", {}, name), role !== "group" && ` ${PARTS[role]}`),
    h(
      "div",
      { class: "rows", role: "img", "aria-label": `${plural(taken, "slot")} taken` },
      ...rows.map((row) => h("span", { class: "row" }, ...row.map(slot))),
    ),
  );
}

export class RowsFigure {
  readonly element: HTMLElement;
  private readonly snapshots: readonly RowsSnapshot[];
  private readonly bands = h("div", { class: "bands" });
  private readonly lag = h("p", { class: "aside" });

  constructor(name: string, snapshots: readonly RowsSnapshot[]) {
    this.snapshots = snapshots;
    this.element = h(
      "div",
      { class: "card rows-figure" },
      h("h3", {}, `Inside ${name}`),
      h("p", { class: "aside" }, IDEA),
      this.bands,
      legend(["plain", "taken"], ["new", "the new job"], ["slot", "free slot"]),
      this.lag,
    );
  }

  show(step: number): void {
    const snapshot = this.snapshots.findLast((taken) => taken.step <= step) ?? this.snapshots[0];
    fill(this.bands, ...snapshot.bands.map((band) => drawBand(band, step)));
    this.lag.textContent =
      snapshot.step === step ? "" : `Drawn as they stood at job ${formatNumber(snapshot.step)}.`;
  }
}
