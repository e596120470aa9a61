// The command line that gives the plan on show.
import { printable } from "@evenkeel/core/internal";
import type { JobSource } from "../state.js";
import { HINTS, type Settings } from "./settings.js";

export const EARLIER_PLAN: string = "earlier-plan.json";

/** One word of a POSIX shell, whatever it holds. Backslashes leave the quotes for fish's sake. */
function word(text: string): string {
  const shown = printable(text);
  return /^[\w./,+-]+$/.test(shown) ? shown : `'${shown.replace(/['\\]/g, "'\\$&'")}'`;
}

function fileAndHints(source: JobSource): [string, string[]] {
  const file = word(source.name.startsWith("-") ? `./${source.name}` : source.name);
  const given = HINTS.filter(({ key }) => source[key].trim() !== "");
  return [file, given.map(({ key, flag }) => `${flag} ${word(source[key].trim())}`)];
}

export function splitCommand(source: JobSource, { machines, cap, effort }: Settings): string {
  const [file, hints] = fileAndHints(source);
  const flags = [`--machines ${machines}`];
  if (cap !== null) flags.push(`--cap ${cap}`);
  if (effort !== "normal") flags.push(`--effort ${effort}`);
  return ["evenkeel split", file, ...flags, ...hints].join(" ");
}

export function rebalanceCommand(source: JobSource, settings: Settings, maxMoves?: number): string {
  const [file, hints] = fileAndHints(source);
  const flags = [`--machines ${settings.machines}`, `--cap ${settings.cap ?? "none"}`];
  if (maxMoves !== undefined) flags.push(`--max-moves ${maxMoves}`);
  return ["evenkeel rebalance", EARLIER_PLAN, file, ...flags, ...hints].join(" ");
}
