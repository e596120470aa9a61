// Split: a list of jobs in, a plan out.
import type { JobSource, State } from "../state.js";
import { button, h } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import type { CreateView } from "../view.js";
import { Runner } from "../work/runner.js";
import { Editor } from "./editor.js";
import { examples } from "./examples.js";
import { Result } from "./result.js";
import { EFFORTS } from "./settings.js";
import type { Solution } from "./solve.js";

export const createSplitView: CreateView = (state, changed) => {
  const { jobs, split, earlier } = state;
  const form = new Form("split", split, edited);
  const editor = new Editor(jobs, edited, replaced);
  const result = new Result();
  const runner = new Runner(result.element, (problem) =>
    problem.field === "jobs" ? editor.complain(problem) : form.complain(problem),
  );
  let active = false;
  let solution: Solution | undefined;
  /** What the last plan that was made afresh came from. */
  let planned: typeof earlier | undefined;
  /** An edit is all that happens on one visit to a field. */
  let newVisit = true;
  /** The example that the list began as, if any. */
  let example: { data: JobSource["data"]; cap: string } | undefined = {
    data: examples[0].text(),
    cap: examples[0].cap,
  };
  /** The user's own list and settings, kept while they look at examples. */
  let own: Pick<State, "jobs" | "split" | "earlier"> | undefined;

  /** Until a rebalance holds on to it, the earlier plan is the one from before the last edit. */
  function edited(): void {
    if (newVisit && planned && split.mode !== "rebalance") Object.assign(earlier, planned);
    newVisit = false;
    update();
  }

  /** An example's cap would bind the user's own list unasked, so it leaves with the example. */
  function replaced(): void {
    if (split.cap === example?.cap && split.mode !== "rebalance") split.cap = "";
    example = undefined;
    newVisit = true;
    edited();
  }

  /** Another list has no earlier plan but its own. */
  function switchList(choose: () => void): void {
    // An edited example counts as the user's list only while there is no other.
    const mine = example === undefined || (own === undefined && jobs.data !== example.data);
    if (mine && jobs.data !== "") {
      own = { jobs: { ...jobs }, split: { ...split }, earlier: { ...earlier } };
      ownButton.hidden = false;
    }
    choose();
    planned = undefined;
    newVisit = true;
    update();
  }

  function update(): void {
    if (!active) return;
    const rebalancing = split.mode === "rebalance";
    form.sync();
    editor.sync();
    for (const mode of modes) mode.ariaPressed = String(rebalancing === (mode.value !== "best"));
    effort.hidden = rebalancing;
    maxMoves.hidden = !rebalancing;
    changed();
    const source = { ...jobs, machines: split.machines, cap: split.cap, effort: split.effort };
    runner.run("solve", { jobs, split, earlier }, (output) => {
      solution = output;
      if (!rebalancing) {
        if (planned === undefined) Object.assign(earlier, source);
        planned = source;
      }
      editor.tell(output.reading);
      result.show(output, source);
    });
  }

  function setMode(mode: string): void {
    if (split.mode === mode) return;
    split.mode = mode;
    update();
  }

  function presentCap(): number {
    const counts = solution?.picture.lanes.map((lane) => lane.used) ?? [];
    return Math.max(1, ...counts);
  }

  const exampleButtons = examples.map(({ label, file, text, machines, cap }) =>
    button(label, () =>
      switchList(() => {
        editor.load(file, text());
        Object.assign(split, { machines, cap, mode: "best" });
        example = { data: jobs.data, cap };
      }),
    ),
  );
  const backToOwn = (): void => {
    for (const key of ["jobs", "split", "earlier"] as const) Object.assign(state[key], own?.[key]);
    example = undefined;
  };
  const ownButton = button("My list", () => switchList(backToOwn), { hidden: true });
  const modes = [
    button("Best plan", () => setMode("best"), { value: "best" }),
    button("Rebalance", () => setMode("rebalance"), { value: "rebalance" }),
  ];
  const group = (style: string, buttons: HTMLElement[]): HTMLElement =>
    h("div", { class: style, role: "group" }, ...buttons);
  const effort = form.select(
    "effort",
    "Effort",
    EFFORTS.map((name) => [name, name]),
  );
  const maxMoves = form.stepper("maxMoves", "Most moves", { placeholder: "any", least: 0 });
  const controls = h(
    "div",
    { class: "controls" },
    form.stepper("machines", "Machines"),
    form.stepper("cap", "Cap, or “even”", { placeholder: "none", start: presentCap, words: true }),
    form.field("mode", "After an edit", group("segments", modes)),
    effort,
    maxMoves,
    form.field("examples", "Examples", group("actions", [...exampleButtons, ownButton])),
  );
  const element = h(
    "div",
    {},
    controls,
    form.otherError,
    runner.element,
    h("div", { class: "split" }, result.element, editor.element),
  );

  element.addEventListener("focusin", ({ target, relatedTarget }) => {
    newVisit ||= !(target as Element).parentElement?.contains(relatedTarget as Node | null);
  });
  editor.catchDrops(document.body, () => active);

  return {
    element,
    sections: () => (split.mode === "rebalance" ? ["jobs", "split", "earlier"] : ["jobs", "split"]),
    show() {
      active = true;
      if (jobs.data !== example?.data) example = undefined;
      planned = undefined;
      update();
    },
    hide() {
      active = false;
      runner.stop();
    },
  };
};
