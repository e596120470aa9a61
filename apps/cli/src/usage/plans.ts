// The commands that make, update and check a plan.
import {
  capFlag,
  fileFlags,
  flag,
  machinesFlag,
  parseNumber,
  parseWhole,
  tuningFlags,
} from "../flags.js";
import type { CommandSpec } from "./spec.js";

export function planCommands(): CommandSpec[] {
  return [
    {
      usage: "split [FILE...]",
      summary: "spread a list of jobs over machines",
      flags: [
        machinesFlag().makeOptionMandatory(),
        capFlag('the most jobs on one machine, or "even" for counts within one', "even"),
        flag("--effort <E>", "by default normal").choices(["fast", "normal", "high"]),
        ...fileFlags(),
      ],
      example: "split jobs.csv --machines 4 --cap 6 --out plan.json",
      load: () => import("../commands/split.js"),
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
        ...fileFlags(),
      ],
      example: "rebalance plan.json new-jobs.csv --max-moves 5 --out plan.json",
      load: () => import("../commands/rebalance.js"),
    },
    {
      usage: "check <PLAN> [FILE...]",
      summary: "verify a plan, and that it holds these jobs",
      flags: [capFlag('hold the plan to this cap, or to "even" counts', "even"), ...fileFlags()],
      example: "check plan.json jobs.csv",
      load: () => import("../commands/check.js"),
    },
  ];
}
