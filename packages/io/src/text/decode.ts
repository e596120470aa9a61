// Bytes to text. A byte-order mark decides, then the option, then the bytes themselves.
import { invalidOption, quote } from "@evenkeel/core/internal";
import { type Context, lineAt } from "../context.js";

/** Bytes 0x80 to 0x9f. Some Node releases decode Windows-1252 as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  return startsWith(bytes, 0xfe, 0xff) ? "utf-16be" : undefined;
}

/** Whether a text starts as du -0 prints it: a size, a tab, a name and a zero byte. */
export function isZeroEnded(text: string): boolean {
  return (
    /^\d[\d.,]*[A-Za-z]{0,3}\t[^\0\n][^\0]*\0/.test(text.slice(0, 4096)) &&
    /\0\s*$/.test(text.slice(-3))
  );
}

/** Digits, separators and line ends each leave a zero byte on the same side of their pair. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const length = Math.min(bytes.length, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) * 16 < length || zeros[0] === zeros[1]) return undefined;
  if (isZeroEnded(`${String.fromCharCode(...bytes.subarray(0, length))}\0`)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The standard name of the encoding, or undefined for "UTF-8 if it is, else Windows-1252". */
export function encodingOf(bytes: Uint8Array, label: string | undefined): string | undefined {
  let asked: string | undefined;
  try {
    if (label !== undefined) asked = new TextDecoder(label).encoding;
  } catch {
    throw invalidOption("encoding", label, 'a name such as "utf-8", "windows-1250" or "shift_jis"');
  }
  return markedEncoding(bytes) ?? asked ?? unmarkedUtf16(bytes);
}

/** Making a decoder costs more than decoding a short line. */
let strict: TextDecoder | undefined;

/** Null if the bytes are not valid in this encoding. */
export function decodeAs(bytes: Uint8Array, encoding: string): string | null {
  try {
    if (strict?.encoding !== encoding) strict = new TextDecoder(encoding, { fatal: true });
    const text = strict.decode(bytes);
    if (encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  } catch {
    strict = undefined;
    return null;
  }
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  const label = /^<\?xml[^>]*encoding=["'](?!utf-?16)([\w-]+)/i.exec(start)?.[1];
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function decode(bytes: Uint8Array, context: Context): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw context.error("INVALID_INPUT", null, "this is UTF-32 text; save it as UTF-8");
  }
  const encoding = encodingOf(bytes, context.options.encoding) ?? declaredEncoding(bytes);
  const text = decodeAs(bytes, encoding ?? "utf-8");
  if (text !== null) return text;

  const damaged = withPlainLineEnds(new TextDecoder(encoding).decode(bytes));
  const line = lineAt(damaged, damaged.indexOf("\ufffd"));
  // Text in a code page hardly ever forms UTF-8 by chance, so this is UTF-8 with a stray byte.
  const start = damaged.slice(0, 1 << 20);
  const count = (pattern: RegExp): number => start.match(pattern)?.length ?? 0;
  const mostlyUtf8 = count(/[\x80-\ufffc]/g) > count(/\ufffd/g);
  const guess = encoding === undefined && !mostlyUtf8 ? decodeAs(bytes, "windows-1252") : null;
  if (guess === null) {
    const cause = `this is not valid ${encoding ?? "utf-8"} text`;
    throw context.error("INVALID_INPUT", line, `${cause}; save it as UTF-8, or use --encoding`);
  }
  const sample = quote(withPlainLineEnds(guess).split("\n", line)[line - 1]);
  context.warn(line, `not UTF-8, so read as Windows-1252: ${sample}; if wrong, use --encoding`);
  return guess;
}

export function withPlainLineEnds(text: string): string {
  // Two returns come from a Windows program that translated its line ends twice.
  return text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
}
