// Draws a picture as stacked bars. A block keeps its element from one picture to the next, so the
// style sheet can slide it to its new place.
import { plural } from "@evenkeel/core/internal";
import { formatNumber, formatNumbers } from "@evenkeel/io/internal";
import { formatShort } from "../figures.js";
import type { Block, Lane, Mark, Picture } from "../picture.js";
import { fill, h, measured } from "./dom.js";

const MOST_DOTS = 12;
/** Past this many upright lanes there is no room for words under each. */
const ROOMY_LANES = 10;
/** A block with less of its lane than this is too thin for a label. */
const LABELLED = 0.03;
/** One with less than this would vanish behind the outlines of its neighbours. */
const THIN = 0.012;

export interface Line {
  readonly value: number;
  readonly label?: string;
}

function slots({ used }: Lane, cap: number | null, dots: boolean): HTMLElement {
  if (cap === null) return h("span", { class: "count" }, plural(used, "job"));
  const free = cap - used;
  const drawn = dots
    ? h(
        "span",
        { class: "dots" },
        ...Array.from({ length: cap }, (_, slot) => h("i", { class: slot < used && "taken" })),
      )
    : measured(h("span", { class: "meter" }), { share: used / cap });
  const words = free > 0 ? `${formatShort(free)} free` : "full";
  return h("span", { class: free > 0 ? "slots" : "slots full" }, drawn, h("span", {}, words));
}

function inWords({ lanes, cap }: Picture): string {
  return lanes
    .map(({ machine, load, used }) => {
      const held = cap === null ? plural(used, "job") : `${used} of ${cap} slots`;
      return `Machine ${machine + 1}: load ${formatNumber(load)}, ${held}.`;
    })
    .join(" ");
}

export class Stacks {
  readonly element: HTMLElement;
  private readonly across: boolean;
  private readonly names = h("div", { class: "names" });
  private readonly tracks = h("div", { class: "tracks" });
  private readonly line = h("div", { class: "line" });
  private readonly plot = h("div", { class: "plot" }, this.tracks, this.line);
  private readonly totals = h("div", { class: "totals" });
  private blocks = new Map<string, HTMLElement>();

  constructor(direction: "across" | "upright") {
    this.across = direction === "across";
    const parts = [this.across && this.names, this.plot, this.totals];
    this.element = h("div", { class: `stacks ${direction}`, role: "img" }, ...parts);
  }

  draw(picture: Picture, line?: Line): this {
    const { lanes, cap, scale } = picture;
    const dense = lanes.length > ROOMY_LANES;
    measured(this.element, { lanes: lanes.length }).classList.toggle("dense", dense);
    this.element.ariaLabel = inWords(picture);
    fill(this.names, ...lanes.map(({ machine }) => h("span", {}, String(machine + 1))));
    if (this.tracks.childElementCount !== lanes.length) {
      fill(this.tracks, ...lanes.map(() => h("i")));
    }

    const loads = lanes.map((lane) => lane.load);
    const written = this.across ? formatNumbers(loads) : loads.map(formatShort);
    const dots = cap !== null && cap <= MOST_DOTS && (this.across || !dense);
    const total = (lane: Lane, i: number): HTMLElement =>
      h("div", {}, h("b", {}, written[i]), slots(lane, cap, dots));
    fill(this.totals, ...lanes.map(total));

    this.line.hidden = line === undefined;
    measured(this.line, { start: (line?.value ?? 0) / scale });
    fill(this.line, line?.label && h("span", {}, line.label));
    this.drawBlocks(picture);
    return this;
  }

  private drawBlocks({ lanes, scale }: Picture): void {
    const old = this.blocks;
    this.blocks = new Map();
    for (const [lane, { blocks }] of lanes.entries()) {
      for (const block of blocks) {
        const element = old.get(block.key) ?? this.plot.insertBefore(h("div"), this.line);
        old.delete(block.key);
        this.blocks.set(block.key, element);
        drawBlock(element, block, lane, scale, this.across);
      }
    }
    for (const element of old.values()) element.remove();
  }
}

function drawBlock(
  element: HTMLElement,
  block: Block,
  lane: number,
  scale: number,
  across: boolean,
): void {
  const size = block.size / scale;
  const label = size >= LABELLED ? block.label : "";
  const figure = label && across ? formatShort(block.size) : "";
  const kinds = [
    block.mark,
    block.jobs > 1 && "merged",
    label && "labelled",
    size < THIN && "thin",
  ];
  element.className = `block ${kinds.filter(Boolean).join(" ")}`;
  element.title = block.title;
  if (element.textContent !== label + figure) {
    fill(element, label && h("span", {}, label), figure && h("small", {}, figure));
  }
  measured(element, { lane, start: block.start / scale, size, tone: Math.min(size * 2.5, 1) });
}

/** Explains the marks that a chart uses. */
export function legend(...entries: (readonly [Mark | "line" | "slot", string])[]): HTMLElement {
  const items = entries.map(([kind, text]) => h("li", {}, h("i", { class: `key-${kind}` }), text));
  return h("ul", { class: "legend" }, ...items);
}
