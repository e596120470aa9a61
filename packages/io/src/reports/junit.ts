// JUnit XML, in the dialects of Vitest, jest-junit, Playwright, pytest and Surefire.
//
// Each case gets an owner: its file if the report gives one, else its class, else its suite. A
// suite whose cases have one owner counts with its own time, since concurrent cases overlap and
// hooks belong to no case. Any other suite counts case by case.
import type { Context } from "../context.js";
import { type Attributes, walkXml } from "../text/parse-xml.js";
import { type Stamp, timeReader } from "./junit-time.js";
import { type Report, sumByName, type TestTime } from "./report.js";

interface Case extends Stamp {
  readonly attributes: Attributes;
  outcome?: string;
}

interface Suite extends Stamp {
  readonly attributes: Attributes;
  /** Its own, or that of a suite around it. */
  readonly file: string | undefined;
  readonly cases: Case[];
  readonly suites: Suite[];
}

/** How to make a runner name its files. */
export const PATH_OPTIONS: string =
  "for file paths in JUnit XML, give jest-junit addFileAttribute=true, " +
  "or pytest -o junit_family=xunit1";

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|py|rb|php|feature|bats)$/;
const CLASS_NAME = /^[\p{L}\p{N}_$-]+(?:\.[\p{L}\p{N}_$-]+)*$/u;

function asFile(name: string | undefined): string | undefined {
  return name !== undefined && SCRIPT.test(name) ? name : undefined;
}

function fileOf({ attributes }: Pick<Case, "attributes">, suite: Suite): string | undefined {
  const named = asFile(suite.attributes.name) ?? asFile(attributes.classname);
  return attributes.file || suite.file || named;
}

function classOf({ attributes }: Case, suite: Suite): string | undefined {
  // pytest puts a module that it could not import in `name`.
  const name = attributes.classname || (suite.attributes.name === "pytest" ? attributes.name : "");
  return name && CLASS_NAME.test(name) ? name : undefined;
}

/** A nested Java class runs with the class around it. */
function outerClass(name: string): string {
  return CLASS_NAME.test(name) ? name.replace(/(?<=[^.$])\$.*/, "") : name;
}

function parse(text: string, context: Context): { top: Suite; stamps: Stamp[] } | undefined {
  const top: Suite = { attributes: {}, file: undefined, time: "", line: 1, cases: [], suites: [] };
  const open = [top];
  const stamps: Stamp[] = [];
  let root: string | undefined;
  let current: Case | undefined;
  const isSuite = (name: string): boolean => name === "testsuite" || name === "testsuites";
  walkXml(text, context, {
    open(name, attributes, line) {
      root ??= name;
      const parent = open[open.length - 1];
      if (isSuite(name)) {
        // The time of <testsuites> is that of the whole run.
        const time = name === "testsuite" ? attributes.time : undefined;
        const file = attributes.file || attributes.filepath || parent.file;
        const suite: Suite = { attributes, file, time, line, cases: [], suites: [] };
        parent.suites.push(suite);
        open.push(suite);
        stamps.push(suite);
      } else if (name === "testcase") {
        current = { attributes, time: attributes.time, line };
        parent.cases.push(current);
        stamps.push(current);
      } else if (current !== undefined && ["skipped", "failure", "error"].includes(name)) {
        current.outcome ??= name;
      }
    },
    close(name) {
      if (isSuite(name)) open.pop();
      if (name === "testcase") current = undefined;
    },
  });
  return root !== undefined && isSuite(root) ? { top: top.suites[0], stamps } : undefined;
}

/** Undefined if the XML is something else. */
export function readJUnit(text: string, context: Context): Report | undefined {
  const parsed = parse(text, context);
  if (parsed === undefined) return undefined;
  const { top, stamps } = parsed;
  const secondsOf = timeReader(stamps, context);
  // Playwright alone gives the run an id, and it writes the project where others write the host.
  const hasProjects = top.attributes.id !== undefined;
  let pathless = false;

  function entryOf(test: Case, suite: Suite): TestTime {
    const { classname, name } = test.attributes;
    let owner = fileOf(test, suite);
    if (owner === undefined) {
      const className = classOf(test, suite);
      pathless ||= className === undefined && !suite.attributes.name?.includes(".");
      owner = outerClass(className ?? (suite.attributes.name || classname || name || "unnamed"));
    }
    const seconds = test.outcome === "skipped" ? 0 : secondsOf(test);
    // A file that fails to load shows as a case that failed in no time.
    const ran = test.outcome === undefined || seconds > 0;
    const id = [hasProjects ? suite.attributes.hostname : "", classname, name].join("\n");
    return { name: owner, seconds, cases: ran ? [id] : [] };
  }

  function entriesOf(suite: Suite): TestTime[] {
    const { name = "", tests } = suite.attributes;
    const own = suite.cases.map((test) => entryOf(test, suite));
    const entries = sumByName([...own, ...suite.suites.flatMap(entriesOf)]);
    const seconds = secondsOf(suite);
    if (entries.length === 0) {
      const owner = suite.file ?? name;
      const counts = suite.time !== undefined && tests !== "0" && owner !== "";
      return counts ? [{ name: owner, seconds, cases: [] }] : [];
    }
    // pytest's suite is its whole session, and Surefire mistimes the suite of a nested class.
    const trusted = seconds > 0 && name !== "pytest" && outerClass(name) === name;
    const whole = entries.length === 1 && entries[0].cases.length > 0;
    return trusted && whole ? [{ ...entries[0], seconds }] : entries;
  }

  const tests = entriesOf(top);
  if (pathless) context.warn(null, `some tests name no file; ${PATH_OPTIONS}`);
  // These run a file whole, so another report of it is another run, whatever its cases are called.
  const unsplit = /^(?:vitest|jest) tests$/.test(top.attributes.name ?? "");
  return {
    format: "JUnit XML",
    tests: unsplit ? tests.map((test) => ({ ...test, cases: [] })) : tests,
  };
}
