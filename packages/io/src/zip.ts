// The parts of a zip archive, unpacked under a limit. The sizes that the archive states are checked
// first, and unpacking stops as soon as a part outgrows what was stated.
import { EvenkeelError } from "@evenkeel/core";
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import type { Context } from "./context.js";
import { limits } from "./limits.js";

/** Deflate packs at most about a thousand to one, so one step unpacks to 16 MB at the worst. */
const STEP = 1 << 14;

function statedSizes(bytes: Uint8Array, wanted: RegExp): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (wanted.test(name)) sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

function unpack(bytes: Uint8Array, sizes: ReadonlyMap<string, number>): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  const started = new Set<string>();
  const unzip = new Unzip((file) => {
    const size = sizes.get(file.name);
    if (size === undefined || started.has(file.name)) return;
    started.add(file.name);
    const part = new Uint8Array(size);
    let length = 0;
    file.ondata = (error, data, final) => {
      if (error) throw error;
      // This throws if the part is larger than stated.
      part.set(data, length);
      length += data.length;
      if (final && length === size) parts.set(file.name, part);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  }
  if (parts.size < sizes.size) throw new RangeError("a part is cut short");
  return parts;
}

export function unzipParts(
  bytes: Uint8Array,
  wanted: RegExp,
  context: Context,
): Map<string, Uint8Array> {
  try {
    const sizes = statedSizes(bytes, wanted);
    if ([...sizes.values()].reduce((a, b) => a + b, 0) > limits.fileBytes) {
      throw context.pastLimit(null, limits.fileBytes, "unpacked bytes", "save the sheet as CSV");
    }
    return unpack(bytes, sizes);
  } catch (error) {
    if (error instanceof EvenkeelError) throw error;
    const message = "this workbook or archive is damaged; save it again, or as CSV";
    throw context.error("INVALID_INPUT", null, message);
  }
}
