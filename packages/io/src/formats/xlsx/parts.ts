// The parts of a workbook may have any names. Relationships lead from the package to its main
// part, and from there to the others (ECMA-376, Part 2, "Relationships").
import type { Context } from "../../context.js";
import { decodeAs, encodingOf } from "../../text/decode.js";
import { announceNeed } from "../../text/memory.js";
import { walkXml, type XmlVisitor } from "../../text/parse-xml.js";
import { type Archive, openArchive } from "../../text/unzip.js";

export interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, which is the same in strict and in transitional files. */
  readonly kind: string;
  readonly part: string;
}

function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function resolve(source: string, target: string): string {
  const path = target.startsWith("/") ? [] : source.split("/").slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === "..") path.pop();
    else if (step !== "." && step !== "") path.push(step);
  }
  return path.join("/");
}

export class Parts {
  readonly archive: Archive;
  readonly #context: Context;

  constructor(bytes: Uint8Array, context: Context) {
    this.archive = openArchive(bytes, context);
    this.#context = context;
  }

  text(name: string): string | undefined {
    const part = this.archive.read(name);
    if (part !== undefined) announceNeed(part, this.#context);
    return part && (decodeAs(part, encodingOf(part, undefined) ?? "utf-8") ?? "");
  }

  /** Does nothing if there is no such part. */
  walk(name: string, visitor: XmlVisitor): void {
    const text = this.text(name);
    if (text !== undefined) walkXml(text, this.#context, visitor);
  }

  /** Those of the package itself if `source` is "". */
  relationshipsOf(source: string): Relationship[] {
    const found: Relationship[] = [];
    this.walk(source.replace(/[^/]*$/, "_rels/$&.rels"), {
      open: (_, { Id: id, Type = "", Target, TargetMode }) => {
        if (Target === undefined || TargetMode === "External") return;
        const name = resolve(source, Target);
        const part = this.archive.has(name) ? name : unescaped(name);
        found.push({ id, kind: Type.slice(Type.lastIndexOf("/") + 1), part });
      },
    });
    return found;
  }
}
