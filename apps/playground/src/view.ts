import type { Section, State } from "./state.js";

/** What the page asks of each of its views. */
export interface View {
  readonly element: HTMLElement;
  /** What a link to it must hold. Nothing else goes in, so a duel never carries a user's list. */
  sections(): Section[];
  /** Brings the controls and the result in line with the state. */
  show(): void;
  /** Stops all work and motion. */
  hide(): void;
}

/** A view edits the state in place, and then calls `changed`. */
export type CreateView = (state: State, changed: () => void) => View;
