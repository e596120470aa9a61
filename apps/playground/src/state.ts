// Everything that a user can set. Values are the text of their fields, right or wrong, so a mistake
// is kept for mending, and what a link brings is checked by the same code as what is typed.
import { adversaries } from "@evenkeel/adversary";
import { presets } from "./race/presets.js";
import { examples } from "./split/examples.js";
import { type JobSource, NO_RULES, sourceOf, type SplitSettings } from "./split/settings.js";

export type State = {
  readonly jobs: JobSource;
  /** The mode is "best", "rebalance", or "open" while the list is being opened as a plan. */
  readonly split: SplitSettings & { mode: string; maxMoves: string };
  /** What the plan that a rebalance starts from was made of. If `opened` is set, `data` is the plan. */
  readonly earlier: JobSource & SplitSettings & { opened: string };
  readonly race: {
    stream: string;
    machines: string;
    cap: string;
    migration: string;
    /** Names, separated by spaces. */
    algorithms: string;
    /** How many jobs have come. Empty while the race plays. */
    step: string;
  };
  readonly duel: {
    adversary: string;
    /** Empty for the user. */
    player: string;
    machines: string;
    cap: string;
    answers: string;
  };
  readonly patterns: { machines: string; cap: string };
};

export type Section = keyof State;

export function initialState(): State {
  const [example] = examples;
  const [preset] = presets;
  const jobs = sourceOf(example.file, example.text());
  const settings = { ...NO_RULES, ...example.settings, effort: "normal" };
  return {
    jobs,
    split: { ...settings, mode: "best", maxMoves: "" },
    earlier: { ...jobs, ...settings, opened: "" },
    race: { stream: preset.name, ...preset.settings, migration: "2", step: "" },
    duel: { adversary: adversaries[0].name, player: "", machines: "", cap: "", answers: "" },
    patterns: { machines: "3", cap: "6" },
  };
}
