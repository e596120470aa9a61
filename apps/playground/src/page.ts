// The shell: which view is on show, and the address that stands for it.
import { plural } from "@evenkeel/core/internal";
import { createDuelView } from "./duel/view.js";
import { LEFT_OUT, LinkError, LONGEST_LINK, pack, unpack } from "./link.js";
import { createPatternsView } from "./patterns/view.js";
import { createRaceView } from "./race/view.js";
import { createSplitView } from "./split/view.js";
import { initialState, type Section, type State } from "./state.js";
import { copyText } from "./ui/take-away.js";
import type { CreateView, View } from "./view.js";
import { setWorkerScript } from "./work/runner.js";

const VIEWS: Record<string, CreateView> = {
  split: createSplitView,
  race: createRaceView,
  duel: createDuelView,
  patterns: createPatternsView,
};

/** Browsers limit how often the address may change. */
const SETTLE_MS = 150;

const TOO_LONG =
  `These jobs do not fit in a link of ${plural(LONGEST_LINK, "character")}, so a reload ` +
  "will lose them. Share the file instead.";
const WAS_TOO_LONG = "The jobs were too many for this link, so it holds none. Ask for the file.";

function find(selector: string): HTMLElement {
  return document.querySelector(selector) as HTMLElement;
}

export function startPage(): void {
  setWorkerScript(document.currentScript?.textContent ?? "");
  const defaults = initialState();
  const state = initialState();
  const views = new Map<string, View>();
  const notice = find("#link-problem");
  let current = "";
  let timer: number | undefined;
  /** Counts edits and visits. Packing is asynchronous, and only the last of them may finish. */
  let turn = 0;
  /** The hash last read or written. Any other is a visit whose hashchange is still on its way. */
  let address = "";

  function isDefault(section: Section): boolean {
    const usual: Record<string, unknown> = defaults[section];
    return Object.entries<unknown>(state[section]).every(([key, value]) =>
      Array.isArray(value) ? value.length === 0 : value === usual[key],
    );
  }

  function say(message: string): void {
    if (notice.textContent !== message) notice.textContent = message;
  }

  async function writeLink(): Promise<boolean> {
    const mine = ++turn;
    clearTimeout(timer);
    const sections = views.get(current)?.sections() ?? [];
    const packed = sections.every(isDefault) ? "" : await pack(state, sections);
    if (mine === turn && location.hash === address) {
      history.replaceState(null, "", `#${current}${packed === "" ? "" : `/${packed ?? LEFT_OUT}`}`);
      address = location.hash;
      say(packed === null ? TOO_LONG : "");
    }
    return packed !== null;
  }

  function changed(): void {
    turn++;
    clearTimeout(timer);
    timer = window.setTimeout(writeLink, SETTLE_MS);
  }

  function open(name: string): void {
    views.get(current)?.hide();
    current = name;
    const view = views.get(name) ?? VIEWS[name](state, changed);
    if (!views.has(name)) find(`#view-${name} .stage`).append(view.element);
    views.set(name, view);
    for (const other of Object.keys(VIEWS)) {
      find(`#view-${other}`).hidden = other !== name;
      find(`nav a[href="#${other}"]`).ariaCurrent = other === name ? "page" : null;
    }
    document.title = `${name[0].toUpperCase()}${name.slice(1)} · Evenkeel`;
    view.show();
  }

  /** A link that cannot be read changes nothing, and stays in the address bar until an edit. */
  async function followLink(): Promise<void> {
    const mine = ++turn;
    clearTimeout(timer);
    address = location.hash;
    const [, name = "", packed = ""] = /^#([^/]*)\/?(.*)$/.exec(address) ?? [];
    const known = Object.hasOwn(VIEWS, name);
    let given: Partial<State> = {};
    let problem = "";
    try {
      if (name !== "" && !known) throw new LinkError("This link is damaged: it names no view.");
      if (packed === LEFT_OUT && isDefault("jobs")) throw new LinkError(WAS_TOO_LONG);
      if (packed !== "" && packed !== LEFT_OUT) given = await unpack(packed, defaults);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      problem = `${error.message} What you see below is not from the link.`;
    }
    if (mine !== turn) return;
    for (const section of Object.keys(given) as Section[]) {
      Object.assign(state[section], given[section]);
    }
    open(known ? name : "split");
    say(problem);
    if (problem === "") await writeLink();
    else clearTimeout(timer);
  }

  const copy = find("#copy-link");
  copy.addEventListener("click", async () => {
    if (await writeLink()) await copyText(location.href, copy);
    else notice.scrollIntoView({ block: "nearest" });
  });
  // The address of the view being left must be up to date, or Back would undo its last edit.
  find("nav").addEventListener("click", async (event) => {
    const link = (event.target as Element).closest("a");
    if (link === null || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (link.ariaCurrent !== null) return;
    await writeLink();
    location.hash = link.hash;
  });
  window.addEventListener("hashchange", followLink);
  void followLink();
}
