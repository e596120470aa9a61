// Guarded XML parsing. saxes expands no entity of a file's own and fetches nothing; a DOCTYPE that
// declares one is refused outright, and so is nesting past the limit.
import { printable } from "@evenkeel/core/internal";
import { SaxesParser } from "saxes";
import type { Context } from "../context.js";
import { limits } from "../limits.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes, line: number): void;
  /** Text and CDATA, perhaps in several pieces. */
  text?(text: string): void;
  close?(name: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function walkXml(text: string, context: Context, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  // A declaration must come first, but people paste blank lines above it.
  const body = text.trimStart();
  const above = text.slice(0, text.length - body.length).split("\n").length - 1;
  const line = (): number => parser.line + above;
  let depth = 0;
  parser.on("error", (error) => {
    const cause = printable(error.message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200));
    throw context.error("INVALID_INPUT", line(), `this is not valid XML: ${cause}`);
  });
  parser.on("doctype", (doctype) => {
    if (!doctype.includes("<!ENTITY")) return;
    throw context.error("INVALID_INPUT", line(), "XML entities are not read; remove the DOCTYPE");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > limits.depth) {
      throw context.pastLimit(line(), limits.depth, "levels of nesting", "flatten the data");
    }
    visitor.open?.(localName(name), attributes, line());
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(localName(name));
  });
  if (visitor.text !== undefined) {
    parser.on("text", visitor.text);
    parser.on("cdata", visitor.text);
  }
  parser.write(body).close();
}
