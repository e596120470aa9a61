// The command for jobs that come and go.
import {
  capFlag,
  flag,
  machinesFlag,
  outputFlags,
  readFlags,
  TUNING_NAMES,
  tuningFlags,
} from "../flags.js";
import type { CommandSpec } from "./spec.js";

export function streamCommands(): CommandSpec[] {
  return [
    {
      usage: "stream [FILE]",
      summary: "place jobs one by one, or live as JSON lines",
      flags: [
        machinesFlag(),
        capFlag('the most jobs on one machine, or "none"', "none"),
        flag("--from <PLAN>", "start with the jobs and machines of this plan"),
        flag("--algorithm <NAME>", "see `evenkeel algorithms`; by default cascade"),
        ...tuningFlags(...TUNING_NAMES),
        flag("--state <FILE>", "resume from this file if it exists, and keep every event in it"),
        ...outputFlags(),
        ...readFlags(true),
      ],
      example: "stream events.jsonl --machines 4 --format json --state state.json",
      load: () => import("../commands/stream.js"),
    },
  ];
}
