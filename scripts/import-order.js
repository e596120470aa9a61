// Two lint rules for the imports inside a package. Imports of types count like any other, which
// the usual plugins leave out.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import ts from "typescript";

/** @typedef {import("eslint").Rule.RuleModule} Rule */

/**
 * The source files that a file imports by a relative path.
 * @param {string} file
 * @param {string} text
 */
function importsOf(file, text = existsSync(file) ? readFileSync(file, "utf8") : "") {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
    .map(({ fileName, pos }) => ({
      target: resolve(dirname(file), fileName.replace(/js$/, "ts")),
      pos,
    }));
}

/**
 * A rule that reports each import for which `judge` has a message.
 * @param {(context: import("eslint").Rule.RuleContext, target: string) => string | undefined} judge
 * @returns {Rule}
 */
function ruleOf(judge) {
  return {
    meta: { schema: false },
    create: (context) => ({
      Program() {
        for (const { target, pos } of importsOf(context.filename, context.sourceCode.text)) {
          const message = judge(context, target);
          if (message) context.report({ message, loc: context.sourceCode.getLocFromIndex(pos) });
        }
      },
    }),
  };
}

const noCircle = ruleOf(({ filename }, target) => {
  const paths = new Map([[target, [target]]]);
  for (const [file, path] of paths) {
    if (file === filename) {
      return `Import circle: ${path.map((step) => relative(dirname(filename), step)).join(", ")}.`;
    }
    for (const { target: next } of importsOf(file)) {
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
});

/** The option lists folders and files of `src`. What it does not list comes after them all. */
const stages = ruleOf(({ filename, options: [order] }, target) => {
  const root = filename.slice(0, filename.lastIndexOf(`${sep}src${sep}`) + 4);
  const [from, to] = [filename, target].map((file) => relative(root, file).split(/[\\/.]/)[0]);
  const backward = order.includes(from) && !order.slice(0, order.indexOf(from) + 1).includes(to);
  return backward ? `${from} may not import ${to}; the order is ${order.join(", ")}.` : undefined;
});

export default { rules: { "no-circle": noCircle, stages } };
