// The files that each shard writes for itself: its receipt and its report.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { EvenkeelError } from "@evenkeel/core";
import { printable } from "@evenkeel/core/internal";

export function shardPath(root: string, pattern: string, shard: number): string {
  return resolve(root, pattern.replaceAll("{shard}", String(shard)));
}

/** Makes the folders on the way. It replaces only a file that has `mark` near its start. */
export function saveShardFile(path: string, text: string, what: string, mark: string): void {
  const refuse = (cause: string): Error =>
    new EvenkeelError("INVALID_INPUT", printable(`cannot write the ${what} ${path}: ${cause}`));
  try {
    const old = existsSync(path) && statSync(path).isFile() ? readFileSync(path) : undefined;
    if (!old?.length || old.subarray(0, 200).includes(mark)) {
      mkdirSync(dirname(path), { recursive: true });
      return writeFileSync(path, text);
    }
  } catch (error) {
    throw refuse((error as Error).message);
  }
  throw refuse(`that file is no ${what}, and would be lost; name another`);
}
