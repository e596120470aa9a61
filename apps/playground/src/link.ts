// State as the part of a link after the view's name: "2." and then deflated JSON in base64url.
// The checksum of the deflate format catches a link that was cut or altered on its way.
import type { Rows } from "./split/settings.js";
import type { Section, State } from "./state.js";

/** Version 1 had no rules, and is read as a link that sets none. Its readers would drop ours. */
const VERSION = "2";

/** Mail and chat programs cut or refuse longer links. */
export const LONGEST_LINK: number = 8_000;

/** Bytes of JSON. Deflate packs up to a thousandfold, so the link's own length is no guard. */
const LARGEST_STATE = 500_000;

/** Stands in a link for a state that did not fit. */
export const LEFT_OUT: string = "too-long";

/** Its message is for the reader of the page. */
export class LinkError extends Error {}

type Value = string | Uint8Array | Rows;
type Fields = Record<string, Value>;

function toBase64(bytes: Uint8Array): string {
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** Null as soon as the output passes `limit` bytes. */
async function pipe(
  input: Blob,
  through: CompressionStream | DecompressionStream,
  limit: number,
): Promise<Blob | null> {
  const reader = input.stream().pipeThrough(through).getReader();
  const chunks: BlobPart[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > limit) return reader.cancel().then(() => null);
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

/** Null if the state is too long for a link. */
export async function pack(state: State, sections: readonly Section[]): Promise<string | null> {
  const values = sections.flatMap((section) => Object.values<Value>(state[section]));
  if (values.some((value) => value.length > LARGEST_STATE)) return null;
  const json = new Blob([
    JSON.stringify(
      Object.fromEntries(sections.map((section) => [section, state[section]])),
      (_, value: unknown) => (value instanceof Uint8Array ? { base64: toBase64(value) } : value),
    ),
  ]);
  if (json.size > LARGEST_STATE) return null;
  const packed = await pipe(json, new CompressionStream("deflate"), (LONGEST_LINK * 3) / 4);
  return packed && `${VERSION}.${toBase64(new Uint8Array(await packed.arrayBuffer()))}`;
}

function entriesOf(value: unknown): [string, unknown][] {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    return Object.entries(value);
  }
  throw new TypeError("not an object");
}

function isRow(row: unknown): boolean {
  return Array.isArray(row) && row.length > 0 && row.every((cell) => typeof cell === "string");
}

/** It must be of the same kind as `usual`. */
function readValue(key: string, value: unknown, usual: Value): Value {
  if (Array.isArray(usual)) {
    if (Array.isArray(value) && value.every(isRow)) return value;
    throw new TypeError("not a table");
  }
  if (typeof value === "string") return value;
  const { base64 } = value as { base64?: unknown };
  if (key === "data" && typeof base64 === "string") return fromBase64(base64);
  throw new TypeError("not text");
}

/** Unknown names are passed over, so that a later release may add some. */
function readSections(json: string, defaults: State): Partial<State> {
  const sections: Record<string, Fields> = {};
  for (const [section, given] of entriesOf(JSON.parse(json))) {
    if (!Object.hasOwn(defaults, section)) continue;
    const fields: Fields = { ...defaults[section as Section] };
    for (const [key, value] of entriesOf(given)) {
      if (Object.hasOwn(fields, key)) fields[key] = readValue(key, value, fields[key]);
    }
    sections[section] = fields;
  }
  return sections;
}

/** The sections that a link holds, each complete. Throws a `LinkError`. */
export async function unpack(text: string, defaults: State): Promise<Partial<State>> {
  const [, version, body = ""] = /^(\d+)\.([\w-]*)$/.exec(text) ?? [];
  if (Number(version) > Number(VERSION)) {
    throw new LinkError("This link was made by a newer release of the playground.");
  }
  try {
    const packed = new Blob([fromBase64(body)]);
    const json = await pipe(packed, new DecompressionStream("deflate"), LARGEST_STATE);
    if (json !== null) return readSections(await json.text(), defaults);
  } catch (cause) {
    throw new LinkError("This link is damaged, perhaps cut short. Ask for it again.", { cause });
  }
  throw new LinkError(
    `This link unpacks to more than ${LARGEST_STATE / 1000} kB, so it was not opened.`,
  );
}
