// A pattern as a table: a row for each machine, a column for each round, and a rank in each cell.
import type { Pattern } from "@evenkeel/ordinal";
import { h, scrolling } from "../ui/dom.js";

/** For each machine, the rank that it gets in this round, if any. */
type Round = (number | undefined)[];

/**
 * The rounds of one phase. They cover all machines in any order, or else each is a run of
 * neighbouring machines.
 */
function roundsOf(ranks: readonly number[], { machines, machineOfRank }: Pattern): Round[] {
  const cut = (startsRound: (i: number) => boolean): Round[] => {
    const rounds: Round[] = [];
    for (const [i, rank] of ranks.entries()) {
      if (i === 0 || startsRound(i)) rounds.push(new Array<undefined>(machines).fill(undefined));
      rounds[rounds.length - 1][machineOfRank[rank]] = rank;
    }
    return rounds;
  };
  const whole = cut((i) => i % machines === 0);
  if (whole.every((round) => !round.includes(undefined))) return whole;
  return cut((i) => machineOfRank[ranks[i]] !== machineOfRank[ranks[i - 1]] + 1);
}

function phasesOf(pattern: Pattern): Round[][] {
  const ranks: number[][] = [];
  for (const rank of pattern.machineOfRank.keys()) {
    (ranks[pattern.phaseOfRank?.[rank] ?? 0] ??= []).push(rank);
  }
  return ranks.filter(Boolean).map((ofPhase) => roundsOf(ofPhase, pattern));
}

export function drawGrid(pattern: Pattern): HTMLElement {
  const phases = phasesOf(pattern);
  const heads = phases.map((rounds, phase) =>
    h(
      "th",
      { scope: "colgroup", colspan: rounds.length, class: "opens" },
      pattern.phaseOfRank ? `phase ${phase + 1}` : "rounds",
    ),
  );
  const cell = (rank: number | undefined, phase: number, round: number): HTMLElement =>
    h(
      "td",
      { class: round === 0 && "opens" },
      rank !== undefined && h("span", { class: `rank tint-${phase % 3}` }, String(rank + 1)),
    );
  const rows = Array.from({ length: pattern.machines }, (_, machine) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, String(machine + 1)),
      ...phases.flatMap((rounds, phase) =>
        rounds.map((round, i) => cell(round[machine], phase, i)),
      ),
    ),
  );
  const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "machine"), ...heads));
  const grid = h("table", { class: "grid" }, head, h("tbody", {}, ...rows));
  return scrolling(`The ranks that ${pattern.name} gives each machine`, grid);
}
