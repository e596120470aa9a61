// What Split remembers from one edit to the next: the plan that a rebalance starts from, the example
// that the list began as, and the user's own list while they look at examples.
import type { State } from "../state.js";
import { type Example, examples } from "./examples.js";
import type { Opened } from "./plan/open-plan.js";
import { keysOf, NO_RULES } from "./settings.js";

type Work = Pick<State, "jobs" | "split" | "earlier">;

function copyOf({ jobs, split, earlier }: Work): Work {
  return { jobs: { ...jobs }, split: { ...split }, earlier: { ...earlier } };
}

function pick<From, Key extends keyof From>(from: From, keys: readonly Key[]): Pick<From, Key> {
  return Object.fromEntries(keys.map((key) => [key, from[key]])) as Pick<From, Key>;
}

/** The titles of the columns, whether a spreadsheet or a file parts them. */
function headerOf(data: string | Uint8Array): string | undefined {
  return typeof data === "string" ? data.split(/\r?\n/, 1)[0].replace(/[\t;]/g, ",") : undefined;
}

export class History {
  private readonly state: Work;
  /** What the last plan that was made afresh came from. */
  private planned: State["earlier"] | undefined;
  /** An edit is all that happens on one visit to a field. */
  private newVisit = true;
  private example: { readonly chosen: Example; readonly data: unknown } | undefined;
  /** The example whose settings the fields may still hold. */
  private lender: Example | undefined = examples[0];
  private own: Work | undefined;

  constructor(state: Work) {
    this.state = state;
    this.example = { chosen: examples[0], data: examples[0].text() };
  }

  get hasOwnList(): boolean {
    return this.own !== undefined;
  }

  /** The example on show, while its list is unedited. */
  get shownExample(): Example | undefined {
    return this.example?.data === this.state.jobs.data ? this.example.chosen : undefined;
  }

  /** The state may have come from a link. */
  resume(): void {
    if (this.shownExample === undefined) this.example = this.lender = undefined;
    this.planned = undefined;
  }

  visitField(): void {
    this.newVisit = true;
  }

  /** Until a rebalance holds on to it, the earlier plan is the one from before the last edit. */
  edited(): void {
    if (this.newVisit && this.planned && this.state.split.mode === "best")
      this.setEarlier(this.planned);
    this.newVisit = false;
  }

  /** To be called as the work starts. What it returns is to be called if that gives a plan. */
  planning(): () => void {
    const { jobs, split, earlier } = this.state;
    const { mode } = split;
    const source = pick({ ...jobs, ...split, opened: "" }, keysOf(earlier));
    return () => {
      if (mode === "rebalance") return;
      if (this.planned === undefined) this.setEarlier(source);
      this.planned = source;
    };
  }

  /**
   * An example's rules would bind the user's own list unasked, so they leave with the example. They
   * stay for a list that has the example's columns, which was surely made after its pattern.
   */
  replaced(): void {
    const { jobs, split } = this.state;
    if (split.mode === "open") split.mode = "best";
    if (split.mode === "best") {
      const { lender } = this;
      const alike = lender !== undefined && headerOf(jobs.data) === headerOf(lender.text());
      const none = { ...NO_RULES, cap: "" };
      const inherited = keysOf(none).filter(
        (key) => split[key] === lender?.settings[key] && (!alike || key === "cap"),
      );
      Object.assign(split, pick(none, inherited), { pins: [] });
      if (!alike) this.lender = undefined;
    }
    this.example = undefined;
    this.newVisit = true;
  }

  /** The list was a plan. It is kept as the one to start from, whatever is edited. */
  opened({ settings }: Opened): void {
    const { jobs, split, earlier } = this.state;
    Object.assign(earlier, NO_RULES, jobs, { opened: "yes" });
    Object.assign(split, settings, { mode: "rebalance" });
    this.example = this.lender = undefined;
  }

  closePlan(): void {
    this.state.split.mode = "best";
    this.state.earlier.opened = "";
    this.planned = undefined;
  }

  /** `load` puts its list in the state. */
  chooseExample(chosen: Example, load: () => void): void {
    this.keepOwnList();
    load();
    Object.assign(this.state.split, NO_RULES, chosen.settings);
    this.closePlan();
    this.example = { chosen, data: this.state.jobs.data };
    this.lender = chosen;
  }

  chooseOwnList(): void {
    this.keepOwnList();
    for (const key of ["jobs", "split", "earlier"] as const)
      Object.assign(this.state[key], this.own?.[key]);
    this.example = this.lender = undefined;
    this.planned = undefined;
  }

  /** An edited example counts as the user's list only while there is no other. */
  private keepOwnList(): void {
    const edited = this.own === undefined && this.shownExample === undefined;
    const mine = this.example === undefined || edited;
    if (mine && this.state.jobs.data !== "") this.own = copyOf(this.state);
    this.newVisit = true;
  }

  private setEarlier(source: State["earlier"]): void {
    if (this.state.earlier.opened === "") Object.assign(this.state.earlier, source);
  }
}
