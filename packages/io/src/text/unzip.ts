// The parts of a zip archive, unpacked under a limit. The sizes that the archive states are checked
// first, and unpacking stops as soon as a part outgrows what was stated.
//
// The directory is read here, since fflate's unzipSync cannot be stopped, and its Unzip looks for
// the end of a part by a signature that may also occur inside the part.
// The entry for Node loads worker threads, which would slow every start of the command.
import { Inflate } from "fflate/browser";
import type { Context } from "../context.js";
import { limits } from "../limits.js";

interface Entry {
  readonly name: string;
  readonly packed: Uint8Array;
  readonly deflated: boolean;
  readonly size: number;
  readonly checksum: number;
}

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** Stands for a number that is given with 64 bits elsewhere. */
const ZIP64 = 0xffffffff;

/** Deflate packs at most about a thousand to one, so one step unpacks to 16 MB at the worst. */
const STEP = 1 << 14;

/** Offsets are those of PKWARE's APPNOTE, 4.3 and 4.5.3. A read outside the bytes throws. */
function directory(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  const decoder = new TextDecoder();
  let end = bytes.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) end--;

  const entries: Entry[] = [];
  let at = u32(end + 16) === ZIP64 ? u64(u64(end - 12) + 48) : u32(end + 16);
  for (; u32(at) === DIRECTORY_ENTRY; at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
    let extra = at + 46 + u16(at + 28);
    const name = decoder.decode(bytes.subarray(at + 46, extra));
    const stated = [24, 20, 42].map((field) => u32(at + field));
    const last = extra + u16(at + 30);
    while (extra < last && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let wide = 0;
    const [size, length, header] = stated.map((n) =>
      n === ZIP64 ? u64(extra + 4 + 8 * wide++) : n,
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const packed = bytes.subarray(start, start + length);
    entries.push({ name, packed, deflated: u16(at + 10) !== 0, size, checksum: u32(at + 16) });
  }
  return entries;
}

let crcTable: Int32Array | undefined;

/** fflate checks no checksum, and a flipped bit can turn one digit into another. */
function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  }));
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function inflate({ packed, size }: Entry): Uint8Array {
  const part = new Uint8Array(size);
  let length = 0;
  const inflater = new Inflate((data) => {
    // This throws if the part is larger than stated.
    part.set(data, length);
    length += data.length;
  });
  for (let at = 0; at < packed.length; at += STEP) {
    inflater.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  }
  return part;
}

function unpack(entry: Entry): Uint8Array {
  const part = entry.deflated ? inflate(entry) : entry.packed;
  if (crc32(part) !== entry.checksum) throw new RangeError("a part is cut short or altered");
  return part;
}

function guarded<Result>(action: () => Result, context: Context): Result {
  try {
    return action();
  } catch {
    const message = "this workbook or archive is damaged; save it again, or as CSV";
    throw context.error("INVALID_INPUT", null, message);
  }
}

/** Parts are named in any letter case, and unpacked only when they are read. */
export interface Archive {
  readonly has: (name: string) => boolean;
  readonly read: (name: string) => Uint8Array | undefined;
}

export function openArchive(bytes: Uint8Array, context: Context): Archive {
  const keyOf = (name: string): string =>
    name.toLowerCase().replaceAll("\\", "/").replace(/^\//, "");
  const entries = new Map(
    guarded(() => directory(bytes), context).map((entry) => [keyOf(entry.name), entry]),
  );
  let total = 0;
  function read(name: string): Uint8Array | undefined {
    const entry = entries.get(keyOf(name));
    if (entry === undefined) return undefined;
    total += Math.max(entry.size, entry.packed.length);
    if (total > limits.fileBytes) {
      throw context.pastLimit(null, limits.fileBytes, "unpacked bytes", "save the sheet as CSV");
    }
    return guarded(() => unpack(entry), context);
  }
  return { has: (name) => entries.has(keyOf(name)), read };
}
