// The board on which the user places each job, by a click on a machine or by its number key.
import type { Game, Offer } from "@evenkeel/adversary";
import { EvenkeelError } from "@evenkeel/core";
import { formatNumber } from "@evenkeel/io/internal";
import { formatShort } from "../figures.js";
import { numberedJobs, type Picture, pictureOf } from "../picture.js";
import { button, fill, h, measured } from "../ui/dom.js";
import { Stacks } from "../ui/stacks.js";
import type { Answer } from "./setup.js";

/** The scale never gives away a job that is still to come: it leaves this much room instead. */
const HEADROOM = 1.15;

function describeOffer({ id, size, jobClass }: Offer): (string | Node)[] {
  const kind = jobClass === undefined ? "" : ` and class ${jobClass}`;
  return [`Job ${id + 1} has size `, h("b", {}, formatNumber(size)), `${kind}. Where does it go?`];
}

function pictureWithOffer(game: Game, offer: Offer, moves: Answer["moves"]): Picture {
  const { jobs, assignment, allowed } = game;
  const { machines, cap, speeds } = game.settings;
  for (const { id, to } of moves) assignment[id] = to;
  const sizes = [...jobs, offer].map((job) => job.size);
  const classes = offer.jobClass ? [...jobs, offer].map((job) => String(job.jobClass)) : undefined;
  const describe = numberedJobs(sizes, classes);
  const picture = pictureOf({
    machines,
    cap,
    speeds,
    sizes,
    classes,
    assignment,
    describe,
    scale: game.loads.reduce((a, b) => Math.max(a, b), offer.size),
    markOf: (job) => (moves.some(({ id }) => id === job) ? "moved" : "plain"),
  });
  let reach = offer.size * Math.min(cap, 2);
  for (const { machine, load, used, blocks } of picture.lanes) {
    reach = Math.max(reach, load);
    if (moves.length > 0 ? used >= cap : !allowed.includes(machine)) continue;
    const size = offer.size / (speeds?.[machine] ?? 1);
    const { label, title } = describe(offer.id);
    const key = `offer ${offer.id} ${machine}`;
    blocks.push({ key, label: `+ ${label}`, title, start: load, size, mark: "offer", jobs: 1 });
    reach = Math.max(reach, load + size);
  }
  return { ...picture, scale: reach * HEADROOM };
}

export class Board {
  readonly element: HTMLElement;
  private readonly prompt = h("p", { class: "prompt", role: "status" });
  private readonly stacks = new Stacks("upright");
  private readonly targets = h("div", { class: "targets" });
  private readonly mover = h("div", { class: "mover" });
  private readonly error = h("p", { class: "error", role: "alert" });
  private readonly onAnswer: (answer: Answer) => void;
  private game: Game | undefined;
  /** The moves that will go with the next answer. */
  private moves: Answer["moves"] = [];

  constructor(onAnswer: (answer: Answer) => void) {
    this.onAnswer = onAnswer;
    const field = h("div", { class: "pitch" }, this.stacks.element, this.targets);
    const keys = h("p", { class: "aside" }, "Click a machine, or press its number.");
    this.element = h("div", { class: "board" }, this.prompt, field, this.error, keys, this.mover);
  }

  show(game: Game): void {
    const { machines, speeds } = game.settings;
    this.game = game;
    this.moves = [];
    if (this.targets.childElementCount !== machines) {
      const buttons = Array.from({ length: machines }, (_, i) => button("", () => this.place(i)));
      fill(measured(this.targets, { lanes: machines }), ...buttons);
    }
    for (const [machine, target] of [...this.targets.children].entries()) {
      const speed = speeds && `speed ${speeds[machine]}`;
      target.ariaLabel = `Place on machine ${machine + 1}${speed ? `, ${speed}` : ""}`;
      fill(target, h("kbd", {}, String(machine + 1)), speed && h("small", {}, speed));
    }
    this.draw();
    this.offerMoves(game);
  }

  focus(): void {
    this.targets.querySelector("button")?.focus();
  }

  place(machine: number): void {
    const { game, moves } = this;
    if (!game?.next || machine >= game.settings.machines) return;
    try {
      game.answer(machine, moves);
    } catch (error) {
      if (!(error instanceof EvenkeelError)) throw error;
      // The referee's own words count machines and jobs from 0, and the page counts from 1.
      this.error.textContent =
        moves.length === 0
          ? `Machine ${machine + 1} has no slot for this job. Choose another.`
          : `Those moves pass the budget of ${formatShort(game.budget)}, or break the cap.`;
      return;
    }
    this.onAnswer({ machine, moves });
  }

  private draw(): void {
    const { game } = this;
    if (!game?.next) return;
    this.error.textContent = "";
    fill(this.prompt, ...describeOffer(game.next));
    this.stacks.draw(pictureWithOffer(game, game.next, this.moves));
  }

  private offerMoves(game: Game): void {
    const movable = game.migration > 0 ? game.jobs.filter(({ size }) => size <= game.budget) : [];
    const budget = `Before you place it, you may move others, up to size ${formatShort(game.budget)} in all.`;
    const selects = movable.map(({ id, size }) => {
      const home = game.assignment[id];
      const choices = game.loads.map((_, to) =>
        h("option", { selected: to === home }, to === home ? `stays on ${to + 1}` : `to ${to + 1}`),
      );
      const select = h("select", {}, ...choices);
      select.addEventListener("change", () => {
        const others = this.moves.filter((move) => move.id !== id);
        const to = select.selectedIndex;
        this.moves = to === home ? others : [...others, { id, to }];
        this.draw();
      });
      return h("label", {}, `Job ${id + 1}, size ${formatShort(size)}`, select);
    });
    fill(this.mover, game.migration > 0 && h("p", {}, budget), ...selects);
  }
}
