// Everything that a user can set. Values are the text of their fields, right or wrong, so a mistake
// is kept for mending, and what a link brings is checked by the same code as what is typed.
import { adversaries } from "@evenkeel/adversary";
import { presets } from "./race/presets.js";
import { examples } from "./split/examples.js";

/** A list of jobs, and how to read it. */
export type JobSource = {
  name: string;
  /** Text can be edited. Bytes are a file that is too large for that, or is not plain UTF-8. */
  data: string | Uint8Array;
  idColumn: string;
  sizeColumn: string;
  decimal: string;
  encoding: string;
  sheet: string;
};

export type SplitSettings = { machines: string; cap: string; effort: string };

export type State = {
  readonly jobs: JobSource;
  readonly split: SplitSettings & { mode: string; maxMoves: string };
  /** What the plan that a rebalance starts from was made of. */
  readonly earlier: JobSource & SplitSettings;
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

/** A source that is read with no hints. */
export function sourceOf(name: string, data: string | Uint8Array): JobSource {
  return { name, data, idColumn: "", sizeColumn: "", decimal: "", encoding: "", sheet: "" };
}

export function initialState(): State {
  const [{ file, text, machines, cap }] = examples;
  const [preset] = presets;
  const settings = { machines, cap, effort: "normal" };
  return {
    jobs: sourceOf(file, text()),
    split: { ...settings, mode: "best", maxMoves: "" },
    earlier: { ...sourceOf(file, text()), ...settings },
    race: { stream: preset.name, ...preset.settings, migration: "2", step: "" },
    duel: { adversary: adversaries[0].name, player: "", machines: "", cap: "", answers: "" },
    patterns: { machines: "3", cap: "6" },
  };
}
