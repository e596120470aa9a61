// The parts of a zip archive, unpacked under a limit. The sizes that the archive states are checked
// first, and unpacking stops as soon as a part outgrows what was stated.
import { EvenkeelError } from "@evenkeel/core";
// The entry for Node loads worker threads, which would slow every start of the command.
import { Unzip, UnzipInflate, unzipSync } from "fflate/browser";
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

/** fflate checks no checksum, and a flipped bit can turn one digit into another. */
function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** Each entry of the directory starts with a signature, and has its checksum 16 bytes on. */
function statedChecksums(bytes: Uint8Array): Set<number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const checksums = new Set<number>();
  for (let at = 0; at + 20 <= bytes.length; at++) {
    if (view.getUint32(at) === 0x504b0102) checksums.add(view.getInt32(at + 16, true));
  }
  return checksums;
}

function unpack(bytes: Uint8Array, sizes: ReadonlyMap<string, number>): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  const started = new Set<string>();
  const checksums = statedChecksums(bytes);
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
      if (final && checksums.has(crc32(part))) parts.set(file.name, part);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  }
  if (parts.size < sizes.size) throw new RangeError("a part is cut short or altered");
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
