// The pins: what they cost, why one cannot hold, and a way to lift each.
import { asSentence } from "../../figures.js";
import { button, fill, h } from "../../ui/dom.js";
import { inTermsOfFields } from "../plan/blame.js";
import { shown } from "../plan/draw.js";
import type { Solution } from "../plan/present.js";
import type { Rows } from "../settings.js";

export class PinList {
  private readonly cost = h("p", { role: "status" });
  private readonly chips = h("div", { class: "actions" });
  private readonly refusals = h("div", { role: "alert" });
  readonly element: HTMLElement = h("div", { class: "pins" }, this.chips, this.cost, this.refusals);
  private readonly onLift: (ids: readonly string[]) => void;

  constructor(onLift: (ids: readonly string[]) => void) {
    this.onLift = onLift;
  }

  show(pins: Rows, { pinCost = "", refusedPins }: Solution): void {
    const chip = ([id, machine = ""]: readonly string[]): HTMLElement => {
      const text = `${shown(id)} on ${shown(machine)}`;
      const refused = refusedPins.some(([other]) => other === id);
      return button(text, () => this.onLift([id]), {
        class: refused ? "pin refused" : "pin",
        "aria-label": `Lift the pin: ${text}`,
      });
    };
    const all = button("Lift all", () => this.onLift(pins.map(([id]) => id)), { class: "link" });
    fill(this.chips, ...pins.map(chip), pins.length > 1 && all);
    this.cost.textContent = pinCost;
    const refusal = ([id, why]: readonly string[]): HTMLElement =>
      h(
        "p",
        { class: "error" },
        `The pin of ${shown(id)} cannot hold. ${asSentence(inTermsOfFields(why))}`,
      );
    fill(this.refusals, ...refusedPins.map(refusal));
  }
}
