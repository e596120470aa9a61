// Writes a file so that, whenever the process dies, the path holds the old text or the new, whole.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { EvenkeelError } from "@evenkeel/core";
import { systemError } from "./system-error.js";

/** These may lead to a file that the shell has opened, such as a log after >>. */
const OPEN_STREAM = /^\/dev\/(?:stdout|stderr|fd\/\d+)$/;

function writeAndClose(descriptor: number, chunks: Iterable<string>, sync: boolean): void {
  try {
    for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
    if (sync) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Fails now if `replaceFile` is sure to, so that no work or input is wasted. */
export function checkWritable(path: string): void {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    if (old === undefined && !fs.existsSync(dirname(path))) {
      const message = `cannot write ${path}: the folder ${dirname(path)} does not exist; create it`;
      throw new EvenkeelError("INVALID_INPUT", message);
    }
    fs.accessSync(old === undefined ? dirname(path) : path, fs.constants.W_OK);
  } catch (error) {
    throw systemError("write", path, error);
  }
}

export function replaceFile(path: string, chunks: Iterable<string>): void {
  checkWritable(path);
  let temporary: string | undefined;
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (old !== undefined && (!old.isFile() || OPEN_STREAM.test(path))) {
      return writeAndClose(fs.openSync(path, "a"), chunks, false);
    }
    const target = old === undefined ? path : fs.realpathSync(path);
    temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.tmp`);
    fs.rmSync(temporary, { force: true });
    const descriptor = fs.openSync(temporary, "wx");
    if (old !== undefined) fs.fchmodSync(descriptor, old.mode);
    writeAndClose(descriptor, chunks, true);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary !== undefined) fs.rmSync(temporary, { force: true });
    throw systemError("write", path, error);
  }
}
