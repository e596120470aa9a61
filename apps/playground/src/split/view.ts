// Split: a list of jobs in, a plan out.
import { printable } from "@evenkeel/core/internal";
import { asSentence } from "../figures.js";
import type { Problem } from "../problem.js";
import { button, fill, h } from "../ui/dom.js";
import { Form } from "../ui/form.js";
import { Tabs } from "../ui/tabs.js";
import type { CreateView } from "../view.js";
import { Runner } from "../work/runner.js";
import { examples } from "./examples.js";
import { Editor } from "./fields/editor.js";
import { MachineTable } from "./fields/machines.js";
import { RuleFields, type TextField } from "./fields/rules.js";
import { History } from "./history.js";
import { inTermsOfFields } from "./plan/blame.js";
import type { Column } from "./plan/columns.js";
import type { Opened } from "./plan/open-plan.js";
import type { Solution } from "./plan/present.js";
import { Result } from "./result/result.js";

function group(style: string, buttons: HTMLElement[]): HTMLElement {
  return h("div", { class: style, role: "group" }, ...buttons);
}

export const createSplitView: CreateView = (state, changed) => {
  const { jobs, split, earlier } = state;
  const history = new History(state);
  const form = new Form<TextField>("split", split, edited);
  const editor = new Editor(jobs, edited, replaced);
  const rules = new RuleFields(split, form, edited);
  const machines = new MachineTable(split, form, edited);
  const tabs = new Tabs("What is planned", {
    Jobs: editor.element,
    Rules: rules.element,
    Machines: machines.element,
  });
  const result = new Result((pins) => {
    split.pins = pins;
    history.visitField();
    edited();
  });
  const runner = new Runner(result.element, complain);
  /** Repeats an error whose field may be out of sight. */
  const echo = h("p", { class: "error echo" });
  const start = h("p", { class: "start" });
  let active = false;
  let solution: Solution | undefined;
  let columns: readonly Column[] = [];

  function edited(): void {
    history.edited();
    update();
  }

  function replaced(asPlan: boolean): void {
    history.replaced();
    if (asPlan) setMode("open");
    else edited();
  }

  function setMode(mode: string): void {
    if (split.mode === mode) return;
    split.mode = mode;
    update();
  }

  function complain({ field, message: given }: Problem): void {
    const message = inTermsOfFields(given);
    const error = (field === "jobs" ? editor : form).complain({ field, message });
    if (!tabs.element.contains(error)) return;
    echo.textContent = asSentence(message);
    echo.role = tabs.reveal(error) ? null : "alert";
  }

  /** Names the plan that was opened, or offers to start from a list that is one. */
  function showStart(isPlan: boolean): void {
    const link = (text: string, act: () => void): HTMLElement =>
      button(text, act, { class: "link" });
    const close = (): void => {
      history.closePlan();
      update();
    };
    if (earlier.opened !== "") {
      fill(
        start,
        "Rebalance starts from your plan ",
        h("bdi", {}, printable(earlier.name)),
        ". ",
        link("Close it", close),
      );
    } else if (isPlan) {
      fill(
        start,
        "This list says where each job is now. ",
        link("Start from there", () => setMode("open")),
      );
    } else {
      fill(start);
    }
  }

  function sync(): void {
    const rebalancing = split.mode !== "best";
    for (const part of [form, editor]) part.sync();
    echo.textContent = "";
    rules.show(columns);
    machines.show();
    tabs.count("Rules", rules.count);
    tabs.count("Machines", split.fleet.length > 0 ? machines.count : 0);
    form.suggest("machines", split.maxLoad.trim() === "" ? "" : "fewest");
    for (const mode of modes) mode.ariaPressed = String(rebalancing === (mode.value !== "best"));
    for (const [at, choice] of choices.entries())
      choice.ariaCurrent = String(examples[at] === history.shownExample);
    maxMoves.hidden = !rebalancing;
    ownButton.hidden = !history.hasOwnList;
  }

  function adopt(plan: Opened): void {
    history.opened(plan);
    if (plan.list !== undefined) editor.load("jobs.csv", plan.list);
    tabs.select("Machines");
    update();
  }

  function update(): void {
    if (!active) return;
    sync();
    changed();
    if (split.mode === "open") return runner.run("openPlan", jobs, adopt);
    const { pins } = split;
    const planned = history.planning();
    runner.run("solve", { jobs, split, earlier }, (answer) => {
      rules.show((columns = answer.columns));
      showStart("isPlan" in answer && answer.isPlan);
      if ("problem" in answer) return runner.fail(answer.problem);
      solution = answer.solution;
      planned();
      editor.tell(solution.reading);
      result.show(solution, pins);
    });
  }

  const choices = examples.map((example) =>
    button(example.label, () => {
      history.chooseExample(example, () => editor.load(example.file, example.text()));
      update();
    }),
  );
  const backToOwn = (): void => {
    history.chooseOwnList();
    update();
  };
  const ownButton = button("My list", backToOwn);
  const modes = [
    button("Best plan", () => setMode("best"), { value: "best" }),
    button("Rebalance", () => setMode("rebalance"), { value: "rebalance" }),
  ];
  const maxMoves = form.stepper("maxMoves", "Most moves", { placeholder: "any", least: 0 });
  const presentCap = (): number =>
    Math.max(1, ...(solution?.picture.lanes.map((lane) => lane.used) ?? []));
  const controls = h(
    "div",
    { class: "controls" },
    form.stepper("machines", "Machines", { start: () => solution?.machines ?? 1 }),
    form.stepper("cap", "Cap: jobs on each", {
      placeholder: "any",
      start: presentCap,
      words: true,
    }),
    form.field("mode", "After an edit", group("segments", modes)),
    maxMoves,
    form.field("examples", "Examples", group("actions", [...choices, ownButton])),
  );
  const element = h(
    "div",
    {},
    controls,
    form.otherError,
    echo,
    start,
    runner.element,
    h("div", { class: "split" }, result.element, tabs.element),
  );

  element.addEventListener("focusin", ({ target, relatedTarget }) => {
    if (!(target as Element).parentElement?.contains(relatedTarget as Node | null))
      history.visitField();
  });
  editor.catchDrops(document.body, () => active);

  return {
    element,
    sections: () =>
      split.mode === "rebalance" || earlier.opened
        ? ["jobs", "split", "earlier"]
        : ["jobs", "split"],
    show() {
      active = true;
      history.resume();
      update();
    },
    hide() {
      active = false;
      runner.stop();
    },
  };
};
