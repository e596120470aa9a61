// Every command with its flags and an example. The code of a command is loaded only when it runs.
import { Command, type Option } from "commander";
import { printable } from "@evenkeel/core/internal";
import manifest from "../package.json" with { type: "json" };
import { stderr, stdout } from "./channel.js";
import {
  capFlag,
  flag,
  machinesFlag,
  outputFlags,
  parseList,
  parseNumber,
  parseWhole,
  readFlags,
  TUNING_NAMES,
  tuningFlags,
} from "./flags.js";

interface CommandSpec {
  /** The name, then the arguments. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly Option[];
  readonly example: string;
  /** `run` takes the arguments in order, then the flags. */
  load(): Promise<{ run(...parameters: never[]): Promise<void> }>;
}

const EVEN_CAP = 'the most jobs on one machine, or "even" for counts within one';

function commands(): CommandSpec[] {
  const files = (): Option[] => [...outputFlags(), ...readFlags()];
  const machines = (): Option => machinesFlag().makeOptionMandatory();
  return [
    {
      usage: "split [FILE...]",
      summary: "spread a list of jobs over machines",
      flags: [
        machines(),
        capFlag(EVEN_CAP, "even"),
        flag("--effort <E>", "by default normal").choices(["fast", "normal", "high"]),
        ...files(),
      ],
      example: "split jobs.csv --machines 4 --cap 6 --out plan.json",
      load: () => import("./commands/split.js"),
    },
    {
      usage: "rebalance <PLAN> [FILE...]",
      summary: "update a plan, moving few jobs",
      flags: [
        machinesFlag("a count, or names; by default those of the plan"),
        capFlag('a number, "even" or "none"; by default that of the plan', "even", "none"),
        flag("--max-moves <N>", "move at most this many jobs", parseWhole),
        flag("--max-moved-size <S>", "move at most this total size", parseNumber),
        ...tuningFlags("tolerance"),
        ...files(),
      ],
      example: "rebalance plan.json new-jobs.csv --max-moves 5 --out plan.json",
      load: () => import("./commands/rebalance.js"),
    },
    {
      usage: "stream [FILE]",
      summary: "place jobs one by one, or live as JSON lines",
      flags: [
        machinesFlag(),
        capFlag(),
        flag("--algorithm <NAME>", "see `evenkeel algorithms`; by default cascade"),
        ...tuningFlags(...TUNING_NAMES),
        flag("--state <FILE>", "resume from this file if it exists, and save to it"),
        ...outputFlags(),
        ...readFlags(true),
      ],
      example: "stream events.jsonl --machines 4 --format json --state state.json",
      load: () => import("./commands/stream.js"),
    },
    {
      usage: "check <PLAN> [FILE...]",
      summary: "verify a plan, and that it holds these jobs",
      flags: [capFlag('hold the plan to this cap, or to "even" counts', "even"), ...files()],
      example: "check plan.json jobs.csv",
      load: () => import("./commands/check.js"),
    },
    {
      usage: "compare [FILE...]",
      summary: "try each algorithm on your jobs",
      flags: [
        machines(),
        capFlag(),
        flag("--algorithm <NAMES>", "only these, with commas between them", parseList),
        ...tuningFlags("migration", "tolerance", "epsilon"),
        ...files(),
      ],
      example: "compare jobs.csv --machines 4 --cap 6",
      load: () => import("./commands/compare.js"),
    },
    {
      usage: "pattern [NAMES]",
      summary: "an ordinal pattern, or deal out ranked names",
      flags: [
        machines(),
        capFlag("the most jobs on one machine; needed unless there are names"),
        flag("--algorithm <NAME>", "by default phased with a cap, snake without"),
        flag("--rate", "work out the exact worst case, and sizes that reach it"),
        ...files(),
      ],
      example: "pattern --machines 3 --cap 4 --rate",
      load: () => import("./commands/pattern.js"),
    },
    {
      usage: "duel <ADVERSARY>",
      summary: "play a lower-bound game against an algorithm",
      flags: [
        flag("--algorithm <NAME>", "by default one that shows the game well"),
        machinesFlag("a count or names; each game has a default"),
        capFlag(),
        ...tuningFlags("migration", "tolerance", "epsilon", "pattern"),
        ...outputFlags(),
      ],
      example: "duel greedy-trap --algorithm greedy --machines 4 --cap 4",
      load: () => import("./commands/duel.js"),
    },
    {
      usage: "algorithms",
      summary: "the algorithms, their guarantees, and the games",
      flags: outputFlags(),
      example: "algorithms --format json",
      load: () => import("./commands/algorithms.js"),
    },
    {
      usage: "timings <REPORT...>",
      summary: "merge test reports into a timings file",
      flags: [
        flag("-o, --out <FILE>", "the file to make or update; by default standard output"),
        flag("--root <FOLDER>", "where paths start; by default the working folder"),
        ...readFlags(),
      ],
      example: "timings reports/*.xml --out evenkeel-timings.json",
      load: () => import("./commands/timings.js"),
    },
    {
      usage: "shard <I/N> [TEST...]",
      summary: "the tests of one shard, by measured time",
      flags: [
        flag("--timings <FILE>", "a timings file, or any report").makeOptionMandatory(),
        capFlag(
          'the most tests on one shard, "even" or "none"; by default that of --plan',
          "even",
          "none",
        ),
        flag("-0, --null", "end each name with a zero byte, for xargs -0"),
        flag(
          "--plan <FILE>",
          "keep tests on the shard that they have in this plan; written if missing",
        ),
        flag("--max-moves <N>", "with --plan: move at most this many tests", parseWhole),
        ...tuningFlags("tolerance"),
        flag("--save-plan <FILE>", "write the plan of all shards, for a later --plan"),
        ...files(),
      ],
      example: "shard 1/4 --timings evenkeel-timings.json spec/*_spec.rb | xargs -r rspec",
      load: () => import("./commands/shard.js"),
    },
  ];
}

const EPILOGUE = `
Example:
  evenkeel split jobs.csv --machines 4 --cap 6

A file of jobs is CSV, a spreadsheet, JSON, a test report or a list of numbers.
- is standard input. "evenkeel COMMAND --help" shows the flags and an example.`;

export function createProgram(): Command {
  const program = new Command("evenkeel")
    .description("Spreads weighted jobs over machines, so that the heaviest is light.")
    .version(manifest.version)
    .addHelpText("after", EPILOGUE)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      getOutHelpWidth: () => stdout.terminal?.columns || 80,
      getOutHasColors: () => false,
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .exitOverride();
  for (const { usage, summary, flags, example, load } of commands()) {
    const command = program
      .command(usage)
      .description(summary)
      .addHelpText("after", `\nExample:\n  evenkeel ${example}`)
      .action(async (...parameters: unknown[]) => (await load()).run(...(parameters as never[])));
    for (const option of flags) command.addOption(option);
  }
  return program;
}
