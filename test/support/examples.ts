// The code in a Markdown page, and the means to check it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export const ts = createRequire(import.meta.url)("typescript");

export function codeBlocks(path, language) {
  const blocks = readFileSync(path, "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** Rewrites each `console.log(x); // => text` so that it throws unless it would print that text. */
export function withAssertions(code) {
  const checked = code.replace(
    /console\.log\((.*)\); \/\/ => (.*)$/gm,
    (_, values, text) => `shows(${JSON.stringify(text)}, ${values});`,
  );
  if (checked.includes("// =>")) throw new Error(`an example has an unchecked result:\n${code}`);
  return `import { strictEqual } from "node:assert";
    import { formatWithOptions } from "node:util";
    const flat = (text) => text.replace(/\\s+/g, "").replaceAll('"', "'");
    const shows = (text, ...values) =>
      strictEqual(flat(formatWithOptions({ breakLength: Infinity }, ...values)), flat(text));
    ${checked}`;
}

/** What tsc has to say about these files under strict settings. Empty if they pass. */
export function typeErrors(files, compilerOptions) {
  const settings = { strict: true, noEmit: true, target: "es2022", types: [], ...compilerOptions };
  const { options, errors } = ts.convertCompilerOptionsFromJson(settings, ".");
  const program = ts.createProgram(files, { ...options, skipDefaultLibCheck: true });
  const found = [...errors, ...ts.getPreEmitDiagnostics(program)];
  return ts.formatDiagnostics(found, ts.createCompilerHost({}));
}
