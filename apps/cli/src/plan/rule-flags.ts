// The flags that give rules, and how their values are read.
import { existsSync } from "node:fs";
import type { Option } from "commander";
import type { Cap, Objective } from "@evenkeel/core";
import { expect, flag, type Machines, parseMachines, parseWhole } from "../flags.js";

/** The value of a flag that drops a rule of the plan. */
export const NONE = "none";

export interface RuleFlags {
  readonly machines?: Machines | { readonly path: string };
  readonly cap?: Cap | typeof NONE;
  readonly maxLoad?: string;
  readonly limit?: readonly string[];
  readonly together?: string;
  readonly apart?: string;
  readonly spread?: readonly string[];
  readonly on?: string;
  readonly objective?: Objective | typeof NONE;
  readonly pinned?: string;
  readonly moveCost?: string;
  readonly extraCopies?: number | typeof NONE;
}

/** A value is a file only if it is no count and has no comma. */
function parseFleet(text: string): RuleFlags["machines"] {
  if (/^\d+$/.test(text) || text.includes(",")) return parseMachines(text);
  // A pipe, as from <(…), is there too.
  if (text === "-" || existsSync(text)) return { path: text };
  return expect(
    "a whole number, or names with commas between them, or a file; there is no such file",
  );
}

export function fleetFlag(help: string): Option {
  return flag("-m, --machines <M>", help, parseFleet);
}

function repeated(name: string, help: string, check: (text: string) => string = String): Option {
  return flag(name, help).argParser((text, earlier: string[] = []) => [...earlier, check(text)]);
}

/** A second value would take the place of the first, and so drop a rule in silence. */
function once(name: string, help: string): Option {
  return flag(name, help).argParser((text, earlier?: string) =>
    earlier === undefined ? text : expect("this flag only once"),
  );
}

function checkLimit(text: string): string {
  return text === NONE || /.=./.test(text)
    ? text
    : expect("a column and an amount, as in memory=64");
}

/** `hasPlan` adds the rules about moves. */
export function ruleFlags(hasPlan: boolean): Option[] {
  const ofMoves = [
    once("--pinned <COLUMN>", "jobs with yes, true, x or 1 stay where they are"),
    once("--move-cost <COLUMN>", "what moving a job costs"),
  ];
  const heading = hasPlan ? 'Rules, by default those of the plan; "none" drops one:' : "Rules:";
  return [
    flag("--max-load <L>", "no load is above it, such as 4.7GB, 10m or 80%"),
    repeated("--limit <COLUMN=N>", "the most of a resource on a machine; repeatable", checkLimit),
    once("--together <COLUMN>", "jobs with one key share a machine"),
    once("--apart <COLUMN>", "jobs with one key never do; a,b make one key"),
    repeated("--spread <COLUMN>", "each machine gets its share of each category; repeatable"),
    once("--on <COLUMN>", "the machines or zones that a job may take"),
    flag("--objective <O>", "by default level").choices([
      "level",
      "makespan",
      "mean",
      ...(hasPlan ? [NONE] : []),
    ]),
    flag("--extra-copies <N>", "share the hottest jobs among N more copies", (text) =>
      text === NONE ? text : parseWhole(text),
    ),
    ...(hasPlan ? ofMoves : []),
  ].map((option) => option.helpGroup(heading));
}
