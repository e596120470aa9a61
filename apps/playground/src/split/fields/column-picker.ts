// Chooses the columns that a rule reads. Where it takes several, each choice brings one more menu.
import { printable } from "@evenkeel/core/internal";
import { fill, h } from "../../ui/dom.js";
import type { Column } from "../plan/columns.js";

export class ColumnPicker {
  readonly element: HTMLElement = h("div", { class: "picker", role: "group" });
  private readonly menus: HTMLSelectElement[] = [];
  private readonly label: string;
  private readonly several: boolean;
  private readonly onPick: (columns: string) => void;

  /** `onPick` gets the columns as a flag takes them, with commas between. */
  constructor(label: string, several: boolean, onPick: (columns: string) => void) {
    this.label = label;
    this.several = several;
    this.onPick = onPick;
  }

  /** A choice that the list lacks stays on offer, so that the error about it makes sense. */
  show(text: string, columns: readonly Column[]): void {
    const chosen = text === "" ? [] : this.several ? text.split(",") : [text];
    const more = chosen.length === 0 || (this.several && chosen.length < columns.length);
    const values = more ? [...chosen, ""] : chosen;
    for (const menu of this.menus.splice(values.length)) menu.remove();
    for (const [at, value] of values.entries()) {
      const menu = this.menus[at] ?? this.addMenu();
      const free = columns.filter(
        (column) => column.value === value || !chosen.includes(column.value),
      );
      const lacking = value !== "" && !free.some((column) => column.value === value);
      fill(
        menu,
        h("option", { value: "" }, at > 0 && value === "" ? "and…" : "no column"),
        ...free.map((column) => h("option", { value: column.value }, column.label)),
        lacking && h("option", { value }, printable(value)),
      );
      menu.value = value;
      menu.classList.toggle("unset", value === "");
    }
  }

  private addMenu(): HTMLSelectElement {
    const menu = h("select", { "aria-label": `${this.label}: column ${this.menus.length + 1}` });
    menu.addEventListener("change", () =>
      this.onPick(this.menus.flatMap(({ value }) => value || []).join(",")),
    );
    this.menus.push(menu);
    return this.element.appendChild(menu);
  }
}
