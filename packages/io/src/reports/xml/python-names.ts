// pytest's `classname` is the path of the module with dots for slashes, and then its classes. Its
// `file` is where the method is written, which for an inherited one is another module.
import { sumParts, type TestTime } from "../report.js";

export interface PythonName {
  readonly file: string;
  readonly classes: readonly string[];
  /** The file is made from the `classname`, in which a dot may also be part of a folder's name. */
  readonly guessed: boolean;
}

const TEST_MODULE = /^test_|_tests?$/i;

function dotted(path: string): string {
  return path.replace(/\.py$/, "").replace(/[\\/]/g, ".");
}

/** The module that ran a case. */
export function pythonName(classname: string, file: string): PythonName {
  const module = dotted(file);
  // `--junit-prefix` puts words of the user's before the module.
  const start = `.${classname}.`.indexOf(`.${module}.`);
  if (start >= 0) {
    const classes = classname.slice(start + module.length + 1);
    return { file, classes: classes === "" ? [] : classes.split("."), guessed: false };
  }
  const folder = file.replace(/[^\\/]*$/, "");
  const known = classname.startsWith(dotted(folder)) ? folder : "";
  const parts = classname.slice(known.length).split(".");
  const isClass = (part: string): boolean => /^_*\p{Lu}/u.test(part) && !TEST_MODULE.test(part);
  let end = parts.length;
  while (end > 1 && isClass(parts[end - 1])) end--;
  const path = `${known}${parts.slice(0, end).join("/")}.py`;
  return { file: path, classes: parts.slice(end), guessed: true };
}

/** Joins `v1/2/test_a.py`, which was guessed, to `v1.2/test_a.py`, which another case gave. */
export function withTruePaths(tests: TestTime[], guessed: ReadonlySet<string>): TestTime[] {
  if (guessed.size === 0) return tests;
  const modules = new Map<string, TestTime[]>();
  for (const test of tests) {
    const parts = modules.get(dotted(test.name)) ?? [];
    modules.set(dotted(test.name), guessed.has(test.name) ? [...parts, test] : [test, ...parts]);
  }
  return Array.from(modules.values(), sumParts);
}
