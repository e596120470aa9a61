// --lists: for each machine a file with the ids of its jobs, one to a line.
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { EvenkeelError } from "@evenkeel/core";
import { firstRepeat, plural, quote } from "@evenkeel/core/internal";
import type { NamedPlan } from "@evenkeel/io";
import { originalIds } from "@evenkeel/io/internal";
import { isSameFile } from "../output.js";
import { checkWritable, replaceFile } from "../replace-file.js";
import { systemError } from "../system-error.js";
import { tell, warn } from "../terminal.js";

/** A name may hold what a file's name cannot, or what would lead out of the folder. */
function fileName(machine: string): string {
  const escape = (unit: string): string =>
    `%${unit.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return `${machine.replace(/^[.-]|[^\p{L}\p{N}\p{M} ._+,=@()-]/gu, (text) => text.split("").map(escape).join(""))}.txt`;
}

function refuse(message: string): never {
  throw new EvenkeelError("INVALID_OPTION", `--lists ${message}`);
}

function filesIn(folder: string): string[] {
  try {
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder);
  } catch (error) {
    throw systemError("write to", folder, error);
  }
}

/** Refuses now what cannot be written, and returns the step that writes. `spared` must not be replaced. */
export function prepareLists(
  folder: string,
  named: NamedPlan & { readonly machineNames: readonly string[] },
  spared: readonly string[],
): () => void {
  const ids = originalIds(named);
  const broken = ids.find((id) => id === "" || /[\n\r\0]/.test(id));
  if (broken !== undefined)
    refuse(`puts one id on a line, which ${quote(broken)} does not allow; use --format json`);
  const names = named.machineNames.map(fileName);
  const repeat = firstRepeat(names.map((name) => name.normalize().toLowerCase()));
  if (repeat >= 0)
    refuse(
      `cannot tell ${quote(named.machineNames[repeat])} from another machine where letter case is ignored; rename one`,
    );
  const paths = names.map((name) => join(folder, name));
  const lost = spared.find((file) => paths.some((path) => isSameFile(file, path)));
  if (lost !== undefined) refuse(`would replace ${lost}; name another folder`);
  const known = new Set(names);
  const others = filesIn(folder).filter((name) => name.endsWith(".txt") && !known.has(name));
  paths.forEach(checkWritable);

  return () => {
    const lists = names.map((): string[] => []);
    named.plan.assignment.forEach((machine, job) => lists[machine].push(`${ids[job]}\n`));
    paths.forEach((path, machine) => replaceFile(path, [lists[machine].join("")]));
    const comment = ids.find((id) => /^[#;]/.test(id));
    if (comment !== undefined)
      warn(`rsync takes ${quote(comment)} for a comment; start such ids with ./`);
    if (others.length > 0) {
      warn(
        `${folder} also holds ${plural(others.length, "file")} of no machine in this plan, such as ${quote(others[0])}`,
      );
    }
    tell(`wrote ${plural(paths.length, "list")} to ${folder}`);
  };
}
