import { adversaries } from "@evenkeel/adversary";
import type { Description } from "@evenkeel/core";
import { paint, rowsToCsv } from "@evenkeel/io/internal";
import { ordinalAlgorithms } from "@evenkeel/ordinal";
import { flagOf, type OutputFlags } from "../flags.js";
import { chooseOutput, deliver, factLines, type Output, toJson } from "../output.js";
import { schedulers } from "../schedulers.js";

interface Entry extends Description {
  readonly flags: string[];
  readonly departures: boolean;
}

function entries(): Entry[] {
  return [...schedulers, ...ordinalAlgorithms].map((algorithm) => {
    const { name, model, summary, range, guarantee } = algorithm;
    const { options = [], departures = false } = algorithm.model === "ordinal" ? {} : algorithm;
    return { name, model, summary, range, guarantee, flags: options.map(flagOf), departures };
  });
}

function block(title: string, facts: [string, string][], { colour, width }: Output): string {
  const lines = factLines(facts, width - 2).replace(/^(?=.)/gm, "  ");
  return `${paint(title, "bold", colour)}\n${lines}`;
}

function table(output: Output): string {
  const algorithms = entries().map(({ name, model, summary, range, guarantee, ...more }) => {
    const facts: [string, string][] = [
      ["rule", summary],
      ["applies", range + (more.departures ? "; jobs may leave" : "")],
      ["guarantee", guarantee],
      ["flags", more.flags.join(", ")],
    ];
    const given = facts.filter(([, text]) => text !== "");
    return block(`${name} (${model})`, given, output);
  });
  const games = adversaries.map(({ name, bound, against }): [string, string] => [
    name,
    `ratio ${bound}, against ${against}`,
  ]);
  return [...algorithms, block("games for evenkeel duel", games, output)].join("\n");
}

export async function run(flags: OutputFlags): Promise<void> {
  const output = chooseOutput(flags);
  if (output.format === "table") return deliver(output, table(output));
  if (output.format === "json") return deliver(output, toJson(entries()));
  const header = ["name", "model", "summary", "range", "guarantee", "departures"] as const;
  const rows = entries().map((entry) => header.map((key) => entry[key]));
  await deliver(output, rowsToCsv(header, rows));
}
